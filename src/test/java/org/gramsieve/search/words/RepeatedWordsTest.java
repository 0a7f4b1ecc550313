package org.gramsieve.search.words;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;

/** Phrases whose words, or the parts of which, are repeated in the query and in the text. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class RepeatedWordsTest extends LuceneTestCase {
  private static final Analyzer ANALYZER = new SieveAnalyzer();
  private static final WordField TEXT = WordField.of(FIELD);

  private static List<String> randomWords(int count, String... vocabulary) {
    return random().ints(count, 0, vocabulary.length).mapToObj(i -> vocabulary[i]).toList();
  }

  private static Set<Integer> marks(WordQuery query, String text) {
    Set<Integer> marks = new TreeSet<>();
    for (Occurrence found : query.find(text)) {
      int first = WordOracle.words(text.substring(0, found.start())).size();
      IntStream.range(first, WordOracle.words(text.substring(0, found.end())).size())
          .forEach(marks::add);
    }
    return marks;
  }

  public void testWordsThatSpellEachOtherAreMarkedAsByTheOracle() {
    int matched = 0;
    for (int round = 0; round < 1500; round++) {
      String[] vocabulary =
          round % 2 == 0
              ? new String[] {"0", "00", "000", "1", "01", "x"}
              : new String[] {"a", "aa", "aaa", "aab", "ab", "b", "x"};
      WordQuery words =
          TEXT.match(String.join(" ", randomWords(2 + random().nextInt(4), vocabulary)));
      int slop = random().nextInt(4);
      WordQuery query = random().nextInt(3) == 0 ? words.phrase(slop) : words.near(slop);
      String text = String.join(" ", randomWords(3 + random().nextInt(10), vocabulary));
      Set<Integer> expected = new WordOracle(query).marks(List.of(text)).get(0);
      assertEquals(query + " in " + text, expected, marks(query, text));
      matched += expected.isEmpty() ? 0 : 1;
    }
    assertTrue(matched > 300);
  }

  /** Returns whether some stretch has this many zeros, where a "00" can stand for two. */
  private static boolean hasZeros(List<String> text, int zeros, int slop) {
    for (int from = 0; from < text.size(); from++) {
      for (int to = from + 1; to <= text.size(); to++) {
        int singles = Collections.frequency(text.subList(from, to), "0");
        int pairs = Math.min(zeros / 2, Collections.frequency(text.subList(from, to), "00"));
        for (int used = 0; used <= pairs; used++) {
          if (zeros - 2 * used <= singles && to - from - (zeros - used) <= slop) {
            return true;
          }
        }
      }
    }
    return false;
  }

  public void testManyZerosNearEachOtherAreFoundExactly() throws IOException {
    List<List<String>> texts = new ArrayList<>();
    for (int doc = 0; doc < 30; doc++) {
      texts.add(
          doc % 3 == 0
              ? randomWords(random().nextInt(60), "0", "00", "00", "00", "00", "x")
              : randomWords(random().nextInt(60), "0", "00", "x", "x"));
    }
    String[] values = texts.stream().map(text -> String.join(" ", text)).toArray(String[]::new);
    try (TextIndex index = TextIndex.of(ANALYZER, values)) {
      for (int zeros : new int[] {6, 8, 11, 20, 31}) {
        for (int slop : new int[] {0, 3, 12, 100}) {
          assertEquals(
              zeros + " zeros, near " + slop,
              IntStream.range(0, values.length)
                  .filter(doc -> hasZeros(texts.get(doc), zeros, slop))
                  .boxed()
                  .toList(),
              index.hits(TEXT.match("0 ".repeat(zeros)).near(slop)));
        }
      }
    }
  }

  /** Such texts have far more readings than can be tried. */
  public void testShuffledSplitAndJoinedWordsAreNeverLost() {
    for (int round = 0; round < 20; round++) {
      List<String> words = randomWords(20 + random().nextInt(200), "0", "00", "000", "1", "01");
      List<String> pieces = new ArrayList<>();
      for (int i = 0; i < words.size(); i++) {
        String word = words.get(i);
        int way = random().nextInt(3);
        if (way == 0 && i + 1 < words.size()) {
          pieces.add(word + words.get(++i));
        } else {
          boolean splits = way == 1 && word.length() > 1;
          pieces.add(splits ? word.charAt(0) + " " + word.substring(1) : word);
        }
      }
      Collections.shuffle(pieces, random());
      String text = String.join(" ", pieces);
      assertEquals(
          IntStream.rangeClosed(1, WordOracle.words(text).size())
              .boxed()
              .collect(Collectors.toSet()),
          marks(TEXT.match(String.join(" ", words)).near(0), "x " + text + " x"));
    }
  }

  public void testAQuotationIsFoundAmongItsPairsOfCharacters() throws IOException {
    Analyzer pairsAndSingles =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            Tokenizer words = new StandardTokenizer();
            return new TokenStreamComponents(
                words, new CJKBigramFilter(words, CJKBigramFilter.HAN, true));
          }
        };
    for (int length : new int[] {24, 200}) {
      String quote =
          IntStream.range(0, length)
              .mapToObj(i -> Character.toString(0x4e00 + i))
              .collect(Collectors.joining());
      String start = quote.substring(0, 10);
      String rest = quote.substring(10);
      String within = "雪雨" + quote + "雪雨";
      try (TextIndex index =
          TextIndex.of(
              pairsAndSingles,
              within,
              rest + start,
              start + "雪" + rest,
              start + "雪雪雪" + rest,
              start + quote.substring(11))) {
        WordQuery query = WordField.of(FIELD, pairsAndSingles).match(quote);
        assertEquals(List.of(0, 1), index.hits(query.near(0)));
        assertEquals(List.of(0, 1, 2), index.hits(query.near(2)));
        assertEquals(List.of(0, 1, 2, 3), index.hits(query.near(100)));
        List<Occurrence> found = query.near(100).find(within);
        assertEquals(2, found.get(0).start());
        assertEquals(2 + length, found.get(found.size() - 1).end());
      }
    }
  }

  public void testALongPhraseOfRepeatsScoresAsLucenesDoes() throws IOException {
    List<String> words = randomWords(40 + random().nextInt(100), "a1", "a1", "a1", "b1");
    String phrase = String.join(" ", words);
    String cut = phrase.substring(3);
    try (TextIndex index =
        TextIndex.of(ANALYZER, phrase + " a1 " + phrase, "a1 " + phrase, cut + " x " + cut)) {
      ScoreDoc[] expected =
          index.searcher.search(new PhraseQuery(FIELD, words.toArray(String[]::new)), 3).scoreDocs;
      ScoreDoc[] actual = index.searcher.search(TEXT.match(phrase).phrase(0), 3).scoreDocs;
      assertEquals(2, actual.length);
      for (int i = 0; i < actual.length; i++) {
        assertEquals(expected[i].doc, actual[i].doc);
        assertEquals(expected[i].score, actual[i].score, expected[i].score / 1000);
      }
    }
  }

  public void testALongPhraseIsMarkedThroughItsJoins() {
    for (int round = 0; round < 50; round++) {
      List<String> words = randomWords(30 + random().nextInt(80), "1", "2", "3");
      StringBuilder text = new StringBuilder("x");
      for (int i = 0; i < words.size(); i++) {
        boolean joins = i + 1 < words.size() && random().nextInt(3) == 0;
        text.append(' ').append(words.get(i)).append(joins ? words.get(++i) : "");
      }
      int count = WordOracle.words(text.toString()).size();
      assertEquals(
          IntStream.range(1, count).boxed().collect(Collectors.toSet()),
          marks(TEXT.match(String.join(" ", words)).phrase(0), text + " x"));
    }
  }

  /** A search polls its cancellation in proportion to its work, so this bounds that. */
  private static Cancellation afterPolls(int most) {
    AtomicInteger polls = new AtomicInteger();
    return () -> {
      if (polls.incrementAndGet() > most) {
        throw new CancellationException("more than " + most + " polls");
      }
    };
  }

  public void testTheWorkIsLinearInTheTextWhateverTheSlop() throws IOException {
    String table = String.join(" ", randomWords(30_000, "0", "0", "00", "1"));
    try (TextIndex index = TextIndex.of(ANALYZER, table)) {
      LeafReaderContext segment = index.reader.leaves().get(0);
      for (WordQuery query :
          List.of(
              TEXT.match("0 ".repeat(6)).near(50),
              TEXT.match("0 ".repeat(8)).near(100),
              TEXT.match("0 00 1 ".repeat(4)).near(WordQuery.MAX_SLOP),
              TEXT.match("0 ".repeat(10)).phrase(WordQuery.MAX_SLOP))) {
        Weight weight = query.createWeight(index.searcher, ScoreMode.COMPLETE, 1, afterPolls(400));
        Scorer scorer = weight.scorer(segment);
        assertEquals(0, scorer.iterator().nextDoc());
        assertTrue(scorer.score() > 0);
        assertEquals(DocIdSetIterator.NO_MORE_DOCS, scorer.iterator().nextDoc());
        assertTrue(query.find(FIELD, List.of(table), afterPolls(400)).size() > 20_000);
      }
    }
  }
}
