package org.gramsieve;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Suggestion;
import org.gramsieve.search.Typos;
import org.gramsieve.search.words.RandomWords;
import org.gramsieve.search.words.TextIndex;
import org.gramsieve.search.words.WordOracle;

public class SuggestTest extends LuceneTestCase {
  private static final WordField TEXT = WordField.of(FIELD);

  private static TextIndex index() throws IOException {
    return TextIndex.of(
        new SieveAnalyzer(),
        "quarter report",
        "the report is late",
        "holiday resort",
        "a notebook",
        "ice cream",
        "red car",
        "black cat",
        "a cat",
        "the cat");
  }

  private static void assertFirst(TextIndex index, String typed, String meant) throws IOException {
    assertEquals(List.of(meant), TEXT.suggest(index.reader, typed, 1));
  }

  public void testItCorrectsTyposAndKeepsTheRestAsTyped() throws IOException {
    try (TextIndex index = index()) {
      assertFirst(index, "qaurter reprot", "quarter report");
      assertFirst(index, " \"Qaurter\",  REPROT 2024 xyzzy!", " \"Quarter\",  REPORT 2024 xyzzy!");
      assertFirst(index, "a note book", "a notebook");
      assertFirst(index, "Icecream", "Ice cream");
    }
  }

  public void testNeighboursDecideBetweenCorrections() throws IOException {
    try (TextIndex index = index()) {
      assertEquals(List.of("cat", "car"), TEXT.suggest(index.reader, "cax"));
      assertFirst(index, "red cax", "red car");
      assertFirst(index, "cax red", "car red");
      assertFirst(index, "holiday reort", "holiday resort");
    }
  }

  public void testItLeavesACorrectOrHopelessTextAlone() throws IOException {
    try (TextIndex index = index()) {
      for (String text : List.of("Quarter report", "resort", "black car", "xyzzy", "")) {
        assertEquals(text, List.of(), TEXT.suggest(index.reader, text));
      }
      assertEquals(List.of(), WordField.of("absent").suggest(index.reader, "reprot"));
      assertEquals(List.of(), TEXT.suggest(new MultiReader(), "reprot"));
      expectThrows(IllegalArgumentException.class, () -> TEXT.suggest(index.reader, "cax", 0));
    }
  }

  public void testItOffersNothingThatOnlyDeletedDocumentsHave() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig(new SieveAnalyzer())
                    .setMergePolicy(NoMergePolicy.INSTANCE))) {
      for (String text : List.of("cat", "cat", "cat ice cream", "car")) {
        writer.addDocument(TextIndex.document(TextField.TYPE_NOT_STORED, List.of(text)));
      }
      writer.commit();
      writer.deleteDocuments(TEXT.match("cat").maxEdits(0));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(3, reader.numDeletedDocs());
        assertEquals(List.of("car"), TEXT.suggest(reader, "cax"));
        assertEquals(List.of("car"), TEXT.suggest(reader, "cat"));
        assertEquals(List.of(), TEXT.suggest(reader, "icecream"));
        assertEquals(List.of("car"), TEXT.complete(reader, "c"));
        assertEquals("[car (1)]", TEXT.forms(reader, "cat").toString());
      }
    }
  }

  public void testItFinishesTheLastWordByTheEarlierOnes() throws IOException {
    try (TextIndex index =
        TextIndex.of(
            new SieveAnalyzer(),
            "new york for you",
            "you are new",
            "you and the yard",
            "the lord of the rings",
            "the rest of the road",
            "the road",
            "news")) {
      IndexReader reader = index.reader;
      assertEquals(List.of("you", "yard", "york"), TEXT.complete(reader, "y"));
      assertEquals(List.of("New York", "New You"), TEXT.complete(reader, "New Y"));
      assertEquals(List.of("the road"), TEXT.complete(reader, "the r", 1));
      assertEquals(List.of("lord of the rings"), TEXT.complete(reader, "lord of the r"));
      assertEquals(List.of("lord of the rings"), TEXT.complete(reader, "lrod of the rnig"));
      assertEquals(List.of("new", "news"), TEXT.complete(reader, "new"));
      assertEquals(List.of("new "), TEXT.complete(reader, "new "));
      assertEquals(
          "a word is not its own ending", List.of("new news"), TEXT.complete(reader, "new n"));
      assertEquals(List.of("xyzzy yard"), TEXT.complete(reader, "xyzzy ya"));
      for (String text : List.of("", " ", "xyzzy", "new xyzzy")) {
        assertEquals(text, List.of(), TEXT.complete(reader, text));
      }
      assertEquals(List.of(), WordField.of("absent").complete(reader, "y"));
      assertEquals(List.of(), TEXT.complete(new MultiReader(), "new y"));
      expectThrows(IllegalArgumentException.class, () -> TEXT.complete(reader, "y", 101));
    }
  }

  public void testAFieldWithoutPositionsStillGivesContext() throws IOException {
    FieldType bare = new FieldType(TextField.TYPE_NOT_STORED);
    bare.setIndexOptions(IndexOptions.DOCS);
    List<Document> documents =
        Stream.of("red car", "cat", "cat", "ice cream")
            .map(text -> TextIndex.document(bare, List.of(text)))
            .toList();
    try (TextIndex index = new TextIndex(new SieveAnalyzer(), documents)) {
      assertEquals(List.of("red car"), TEXT.complete(index.reader, "red c"));
      assertEquals(List.of(), TEXT.suggest(index.reader, "icecream"));
    }
  }

  public void testTheFieldsTypoRulesHold() throws IOException {
    try (TextIndex index = index()) {
      WordField strict = TEXT.typos(Typos.rules().exactStart(1));
      assertEquals(List.of("report"), TEXT.suggest(index.reader, "xeport", 1));
      assertEquals(List.of(), strict.suggest(index.reader, "xeport"));
      assertEquals(List.of(), strict.complete(index.reader, "xepo"));
      assertEquals(List.of(), strict.forms(index.reader, "xeport"));
    }
  }

  public void testFormsAreThoseOfTheOracleInAnyShards() throws IOException {
    RandomWords words = new RandomWords(random(), 60);
    String[] texts = Stream.generate(() -> words.text(6)).limit(80).toArray(String[]::new);
    try (TextIndex whole = TextIndex.of(new SieveAnalyzer(), texts);
        TextIndex first = TextIndex.of(new SieveAnalyzer(), Arrays.copyOf(texts, 30));
        TextIndex second = TextIndex.of(new SieveAnalyzer(), Arrays.copyOfRange(texts, 30, 80))) {
      for (int round = 0; round < 50; round++) {
        String word = words.mistyped(words.word());
        Map<String, Long> expected =
            Stream.of(texts)
                .flatMap(text -> WordOracle.words(text).stream().distinct())
                .filter(
                    term -> WordOracle.distance(word, term, false) <= WordOracle.budget(word, 2))
                .collect(Collectors.groupingBy(term -> term, Collectors.counting()));
        List<Suggestion> forms = TEXT.forms(whole.reader, word);
        assertEquals(
            expected,
            forms.stream().collect(Collectors.toMap(Suggestion::text, Suggestion::count)));
        forms.forEach(
            form -> assertEquals(WordOracle.distance(word, form.text(), false), form.edits()));
        List<Suggestion> parts = new ArrayList<>(TEXT.forms(first.reader, word));
        parts.addAll(TEXT.forms(second.reader, word));
        List<Suggestion> merged = Suggestion.mergeForms(parts, Integer.MAX_VALUE);
        assertEquals(forms.toString(), merged.toString());
        for (int i = 0; i < forms.size(); i++) {
          assertEquals(forms.get(i).score(), merged.get(i).score(), 1e-9);
        }
      }
      String message =
          expectThrows(IllegalArgumentException.class, () -> TEXT.forms(whole.reader, "a b"))
              .getMessage();
      assertTrue(message, message.contains("one at a time"));
    }
  }

  public void testAShardThatLacksAWordDoesNotCorrectItForAll() throws IOException {
    try (TextIndex first = TextIndex.of(new SieveAnalyzer(), "red cat", "red cat", "red cab");
        TextIndex second = TextIndex.of(new SieveAnalyzer(), "red car", "red cab", "red cab")) {
      for (String typed : List.of("red car", "red cax", "red c")) {
        List<Suggestion> corrections = new ArrayList<>();
        List<Suggestion> completions = new ArrayList<>();
        for (TextIndex shard : List.of(first, second)) {
          corrections.addAll(TEXT.corrections(shard.reader, typed, 10, Cancellation.NEVER));
          completions.addAll(TEXT.completions(shard.reader, typed, 10, Cancellation.NEVER));
        }
        String all = "[red cab (3), red cat (2), red car (1)]";
        assertEquals(
            typed.equals("red cax") ? all : "[]", Suggestion.didYouMean(corrections, 5).toString());
        assertEquals(
            typed.equals("red car") ? "[red car (1)]" : all,
            Suggestion.merge(completions, 5).toString());
      }
    }
  }

  public void testTheLongestTextIsCorrectedFromSamples() throws IOException {
    String[] texts =
        IntStream.range(0, 3000)
            .mapToObj(doc -> doc % 3 == 0 ? "red car" : "black cat")
            .toArray(String[]::new);
    try (TextIndex index = TextIndex.of(new SieveAnalyzer(), texts)) {
      Suggestion best =
          TEXT.corrections(index.reader, "red cax ".repeat(500), 100, Cancellation.NEVER).get(0);
      assertEquals("red car ".repeat(500), best.text());
      assertEquals(1000, best.count());
    }
  }

  public void testACancellationStopsEach() throws IOException {
    Cancellation now =
        () -> {
          throw new CancellationException();
        };
    try (TextIndex index = index()) {
      expectThrows(CancellationException.class, () -> TEXT.suggest(index.reader, "cax", 5, now));
      expectThrows(CancellationException.class, () -> TEXT.complete(index.reader, "ca", 5, now));
      expectThrows(CancellationException.class, () -> TEXT.forms(index.reader, "cax", 5, now));
    }
  }
}
