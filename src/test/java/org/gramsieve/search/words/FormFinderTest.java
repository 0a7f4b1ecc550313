package org.gramsieve.search.words;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Grades;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.gramsieve.search.dictionary.PieceIndex;
import org.gramsieve.search.dictionary.TermTrie;
import org.gramsieve.search.forms.Form;
import org.gramsieve.search.forms.FormFinder;

/** Checks each way to find a word's forms, and to read their postings, against the obvious one. */
public class FormFinderTest extends LuceneTestCase {
  private static final int ROUNDS = Integer.getInteger("tests.rounds", 1);

  private final Directory directory = new ByteBuffersDirectory();
  private DirectoryReader reader;

  private LeafReaderContext index(Iterable<String> texts) throws IOException {
    IOUtils.close(reader);
    IndexWriterConfig config =
        new IndexWriterConfig(new SieveAnalyzer())
            .setCodec(TestUtil.getDefaultCodec())
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String text : texts) {
        writer.addDocument(TextIndex.document(TextField.TYPE_NOT_STORED, List.of(text)));
      }
    }
    reader = DirectoryReader.open(directory);
    return getOnlyLeafReader(reader).getContext();
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory);
    super.tearDown();
  }

  private static List<Form> forms(LeafReaderContext leaf, DictionaryStore store, Spelling spelling)
      throws IOException {
    return new FormFinder(FIELD, store)
        .new Lookup(leaf, leaf.reader().terms(FIELD), Checkpoint.never())
        .formsOf(spelling);
  }

  private static DictionaryStore store(long maxBytes) {
    return new DictionaryStore(maxBytes, bytes -> true, bytes -> {});
  }

  public void testAScanAndTheHeapFindWhatTheOracleDoes() throws IOException {
    for (int round = 0; round < 4 * ROUNDS; round++) {
      checkForms(300, 100);
    }
  }

  public void testTheAutomatonAndTheHeapFindWhatTheOracleDoes() throws IOException {
    for (int round = 0; round < ROUNDS; round++) {
      checkForms(4200, 80);
    }
  }

  private void checkForms(int termCount, int queries) throws IOException {
    RandomWords words = new RandomWords(random(), 100);
    List<String> sources = new ArrayList<>(words.vocabulary());
    // The index of pieces records lengths up to 63.
    for (int length = 59; length < 69; length++) {
      sources.add(words.fresh(length).replace('1', 'a'));
    }
    Set<String> terms = new HashSet<>(sources);
    while (terms.size() < termCount) {
      terms.add(
          random().nextBoolean() ? near(words, sources) : words.fresh(1 + random().nextInt(14)));
    }
    LeafReaderContext leaf = index(List.of(String.join(" ", terms)));
    DictionaryStore onHeap = store(Long.MAX_VALUE);
    assertNotNull(onHeap.load(leaf.reader(), FIELD, PieceIndex.KIND));
    assertNotNull(onHeap.load(leaf.reader(), FIELD, TermTrie.KIND));
    Map<Spelling, Map<BytesRef, Integer>> all = new HashMap<>();
    int found = 0;
    for (int i = 0; i < queries; i++) {
      String word = near(words, sources);
      int budget = WordOracle.budget(word, random().nextBoolean() ? 2 : random().nextInt(5));
      boolean prefix = random().nextInt(3) == 0;
      Map<BytesRef, Integer> expected = new TreeMap<>();
      for (String term : terms) {
        int distance = WordOracle.distance(word, term, prefix);
        if (distance <= budget) {
          boolean completed = distance < WordOracle.distance(word, term, false);
          expected.put(new BytesRef(term), Grades.of(distance, completed));
        }
      }
      Spelling spelling = new Spelling(new BytesRef(word), budget, prefix, 0);
      for (DictionaryStore store : List.of(store(0), onHeap)) {
        assertEquals(
            word + " as " + spelling,
            List.copyOf(expected.entrySet()),
            forms(leaf, store, spelling).stream()
                .map(form -> Map.entry(form.term(), form.grade()))
                .toList());
      }
      found += expected.size();
      all.put(spelling, expected);
    }
    FormFinder.Lookup together =
        new FormFinder(FIELD, store(0))
        .new Lookup(leaf, leaf.reader().terms(FIELD), Checkpoint.never());
    together.expect(
        List.of(new Reading(0, 1, List.of(new Reading.Slot(List.copyOf(all.keySet()), 0)), 1)));
    for (Spelling spelling : all.keySet()) {
      assertEquals(
          List.copyOf(all.get(spelling).entrySet()),
          together.formsOf(spelling).stream()
              .map(form -> Map.entry(form.term(), form.grade()))
              .toList());
    }
    assertTrue(found > queries / 2);
  }

  private static String near(RandomWords words, List<String> sources) {
    String word = sources.get(random().nextInt(sources.size()));
    for (int edits = random().nextInt(4); edits > 0; edits--) {
      word = words.mistyped(word);
    }
    return word;
  }

  public void testALongWordOfManyDifferentLettersGetsItsAutomaton() throws IOException {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < 16; i++) {
      letters
          .appendCodePoint('a' + i)
          .appendCodePoint('а' + i)
          .appendCodePoint(0x1200 + 16 * i)
          .appendCodePoint(0x10428 + i);
    }
    String others = IntStream.range(0, 4200).mapToObj(i -> " w" + i).collect(Collectors.joining());
    LeafReaderContext leaf = index(List.of(letters + others));
    for (boolean prefix : List.of(false, true)) {
      Spelling spelling = new Spelling(new BytesRef("zz" + letters.substring(2)), 2, prefix, 0);
      assertEquals(
          List.of(new BytesRef(letters)),
          forms(leaf, store(0), spelling).stream().map(Form::term).toList());
    }
  }

  public void testRarePostingsAreTheSameInWindowsOfAnySize() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int doc = 0; doc < 1500; doc++) {
      texts.add(
          random()
              .ints(doc / 100 % 3 == 2 ? 0 : random().nextInt(6), 0, 60)
              .mapToObj(i -> (i < 40 ? "a" : "b") + i)
              .collect(Collectors.joining(" ")));
    }
    LeafReaderContext leaf = index(texts);
    List<Form> forms = forms(leaf, store(0), new Spelling(new BytesRef("a"), 0, true, 0));
    // Windows are sized by the forms' statistics, so larger figures make them smaller.
    for (int times : new int[] {1, 400, 5000, 1_000_000}) {
      List<Form> inflated =
          forms.stream()
              .map(
                  form ->
                      new Form(
                          form.term(),
                          form.grade(),
                          form.state(),
                          form.docFreq() * times,
                          form.totalTermFreq() * times))
              .toList();
      for (int flags : new int[] {PostingsEnum.FREQS, PostingsEnum.POSITIONS}) {
        PostingsSource source =
            PostingsSource.of(
                leaf.reader().terms(FIELD), texts.size(), Long.MAX_VALUE, Checkpoint.never());
        checkPostings(new RarePostings(inflated, flags, source), flags, texts);
      }
    }
  }

  private static void checkPostings(RarePostings postings, int flags, List<String> texts)
      throws IOException {
    for (int target = 0; ; target += random().nextInt(20) == 0 ? random().nextInt(60) : 1) {
      int doc = postings.advance(target);
      assertEquals(
          IntStream.range(target, texts.size())
              .filter(at -> texts.get(at).contains("a"))
              .findFirst()
              .orElse(NO_MORE_DOCS),
          doc);
      if (doc == NO_MORE_DOCS) {
        return;
      }
      List<String> words = WordOracle.words(texts.get(doc));
      int[] positions =
          IntStream.range(0, words.size()).filter(at -> words.get(at).startsWith("a")).toArray();
      IntStream values = IntStream.range(0, postings.entries()).map(postings::value);
      if (flags == PostingsEnum.POSITIONS) {
        assertArrayEquals(positions, values.sorted().toArray());
      } else {
        assertEquals(positions.length, values.sum());
      }
      target = doc;
    }
  }
}
