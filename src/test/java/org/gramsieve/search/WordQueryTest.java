package org.gramsieve.search;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.words.RandomWords;
import org.gramsieve.search.words.TextIndex;
import org.junit.function.ThrowingRunnable;

/** A word query's limits, and its place among Lucene's caches, threads and timeouts. */
@LuceneTestCase.SuppressCodecs("SimpleText")
public class WordQueryTest extends LuceneTestCase {
  private static final Analyzer ANALYZER = new SieveAnalyzer();
  private static final WordField TEXT = WordField.of(FIELD);

  private static String numbered(String start, int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> start + i).collect(Collectors.joining(" "));
  }

  /** Returns 100 documents of 50 words each, all different and all starting with an a. */
  private static TextIndex manyForms() throws IOException {
    return TextIndex.of(
        ANALYZER,
        IntStream.range(0, 100)
            .mapToObj(doc -> "x " + numbered("a", 50 * doc, 50 * doc + 50))
            .toArray(String[]::new));
  }

  public void testNeitherFormsNorWordsCountAgainstTheClauseLimit() throws IOException {
    int limit = IndexSearcher.getMaxClauseCount();
    try (TextIndex index = manyForms()) {
      IndexSearcher.setMaxClauseCount(4);
      assertEquals(100, index.hits(TEXT.match("a").prefix()).size());
      assertEquals(100, index.searcher.count(TEXT.match("x a").prefix().phrase(0)));
      WordQuery query = TEXT.match(numbered("a", 45, 70));
      assertEquals(List.of(1, 0), index.ranking(query));
      assertEquals(List.of(1), index.hits(TEXT.match(numbered("a", 50, 70)).allWords()));
      assertEquals(List.of(0, 1), index.hits(query.minimumMatches(5)));
      assertEquals(List.of(1), index.hits(query.minimumMatches(6)));
      assertEquals(1, index.searcher.count(query.minimumMatches(20)));
      assertEquals(0, index.searcher.count(query.minimumMatches(21)));
      assertEquals(
          index.searcher.search(query, 1).scoreDocs[0].score,
          index.searcher.search(query.minimumMatches(6), 1).scoreDocs[0].score,
          0);
      assertTrue(index.searcher.explain(query.minimumMatches(6), 1).isMatch());
      assertFalse(index.searcher.explain(query.minimumMatches(6), 0).isMatch());
      String explanation = index.searcher.explain(TEXT.match("a").prefix(), 0).toString();
      assertTrue(explanation, explanation.contains("and 40 more"));
    } finally {
      IndexSearcher.setMaxClauseCount(limit);
    }
  }

  public void testTheQueryCacheKeepsTheWholeQueryOnly() throws IOException {
    try (TextIndex index = TextIndex.of(ANALYZER, "old mill", "mill old", "odl mil", "mill")) {
      LRUQueryCache cache = new LRUQueryCache(100, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY);
      IndexSearcher searcher = new IndexSearcher(index.reader);
      searcher.setQueryCache(cache);
      searcher.setQueryCachingPolicy(new AlwaysCache());
      for (int round = 0; round < 2; round++) {
        WordQuery query = TEXT.match("old mill");
        List<Integer> counts = new ArrayList<>();
        for (Query each :
            List.of(query, query.allWords(), query.phrase(0), query.near(0).maxEdits(0))) {
          counts.add(searcher.search(each, 10, Sort.INDEXORDER).scoreDocs.length);
        }
        assertEquals(List.of(4, 3, 2, 2), counts);
      }
      assertTrue(cache.getHitCount() >= 4);
      assertTrue(cache.getCacheSize() <= 4L * index.reader.leaves().size());
    }
  }

  public void testQueriesAreEqualOnlyIfTheyFindAndScoreAlike() {
    WordQuery query = TEXT.match("old mills");
    QueryUtils.checkEqual(query, WordField.of(FIELD, new StandardAnalyzer()).match("old mills"));
    List<WordQuery> all =
        List.of(
            query,
            query.allWords(),
            query.minimumMatches(2),
            query.phrase(0),
            query.phrase(1),
            query.near(0),
            query.prefix(),
            query.maxEdits(1),
            query.summedStatistics(),
            TEXT.match("old"),
            TEXT.boost(2).match("old mills"),
            WordField.of("title").match("old mills"),
            WordField.of(FIELD, new EnglishAnalyzer()).match("old mills"));
    assertEquals(all.size(), new HashSet<>(all).size());
    assertEquals(
        "text:match(\"old mills\", k=2, near 1, prefix)", query.near(1).prefix().toString());
  }

  public void testAnExecutorChangesNothing() throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    RandomWords words = new RandomWords(random(), 40);
    String[] texts = Stream.generate(() -> words.text(8)).limit(40).toArray(String[]::new);
    try (TextIndex index = TextIndex.of(ANALYZER, texts);
        MultiReader many =
            new MultiReader(
                Collections.nCopies(12, index.reader).toArray(IndexReader[]::new), false)) {
      IndexSearcher alone = new IndexSearcher(many);
      IndexSearcher parallel = new IndexSearcher(many, pool);
      assertTrue(parallel.getSlices().length > 1);
      for (int i = 0; i < 20; i++) {
        WordQuery query = words.query(List.of(TEXT), texts[i]);
        assertEquals(alone.count(query), parallel.count(query));
        CheckHits.checkEqual(
            query, alone.search(query, 30).scoreDocs, parallel.search(query, 30).scoreDocs);
      }
    } finally {
      TestUtil.shutdownExecutorService(pool);
    }
  }

  public void testATimeoutEndsASearchAsLucenesOwnOrFromInsideALongStep() throws IOException {
    try (TextIndex index = TextIndex.of(ANALYZER, "ab cd ".repeat(30_000))) {
      IndexSearcher searcher = new IndexSearcher(index.reader);
      searcher.setQueryCache(null);
      searcher.setTimeout(() -> true);
      assertEquals(0, searcher.search(TEXT.match("ab"), 1).scoreDocs.length);
      assertTrue(searcher.timedOut());
      Weight slow =
          searcher.createWeight(
              TEXT.match("ab cd ".repeat(100)).phrase(WordQuery.MAX_SLOP), ScoreMode.COMPLETE, 1);
      expectThrows(
          SieveTimeoutException.class,
          () -> slow.scorer(index.reader.leaves().get(0)).iterator().nextDoc());
    }
  }

  public void testACancellationStopsTheLookUpAndFind() throws IOException {
    Cancellation now =
        () -> {
          throw new CancellationException();
        };
    WordQuery query = TEXT.match("mill");
    expectThrows(CancellationException.class, () -> query.find(FIELD, List.of("mill"), now));
    try (TextIndex index = TextIndex.of(ANALYZER, "mill")) {
      for (ScoreMode mode : ScoreMode.values()) {
        expectThrows(
            CancellationException.class,
            () ->
                query
                    .createWeight(index.searcher, mode, 1, now)
                    .scorer(index.reader.leaves().get(0)));
      }
    }
  }

  public void testAnyTextWithinTheLimitsIsAQuery() throws IOException {
    String most = numbered("a", 0, WordQuery.MAX_WORDS);
    String longWord = "ab".repeat(2000);
    try (TextIndex index = TextIndex.of(ANALYZER, most, longWord + "c")) {
      assertEquals(List.of(0), index.hits(TEXT.match(most).phrase(0)));
      assertEquals(List.of(0), index.hits(TEXT.match(most).allWords()));
      assertEquals(List.of(1), index.hits(TEXT.match(longWord).maxEdits(Integer.MAX_VALUE)));
      assertEquals(List.of(), index.hits(TEXT.match("z".repeat(WordQuery.MAX_LENGTH))));
      for (String text :
          List.of("", " \t", "*:* \"(", "\ud800", "\0", " ".repeat(WordQuery.MAX_LENGTH))) {
        WordQuery query = TEXT.match(text);
        for (WordQuery each : List.of(query, query.allWords(), query.near(0).prefix())) {
          assertEquals(List.of(), index.hits(each));
          assertEquals(List.of(), each.find("a1"));
        }
        assertEquals(List.of(), TEXT.suggest(index.reader, text));
      }
    }
  }

  public void testRefusalsNameTheirCause() {
    WordQuery query = TEXT.match("old mill");
    assertRefused("more than 1000 words", () -> TEXT.match("a ".repeat(WordQuery.MAX_WORDS + 1)));
    assertRefused("limit of 65536", () -> TEXT.match("a".repeat(WordQuery.MAX_LENGTH + 1)));
    assertRefused("text is null", () -> TEXT.match(null));
    assertRefused("at least 0, not -1", () -> query.maxEdits(-1));
    assertRefused("at least 1, not 0", () -> query.minimumMatches(0));
    assertRefused("from 0 to 10000", () -> query.phrase(-1));
    assertRefused("from 0 to 10000", () -> query.near(WordQuery.MAX_SLOP + 1));
    assertRefused("leave one of them out", () -> query.phrase(0).near(0));
    assertRefused("leave one of them out", () -> query.allWords().minimumMatches(2));
    assertRefused("leave one of them out", () -> query.minimumMatches(2).phrase(0));
    assertRefused("at least one field", () -> WordField.match(List.of(), "mill"));
    assertRefused("only once", () -> WordField.match(List.of(TEXT, TEXT.boost(2)), "mill"));
    assertRefused("boost", () -> TEXT.boost(Float.NaN));
    assertRefused("name is empty", () -> WordField.of(""));
    assertRefused("analyzer is null", () -> WordField.of(FIELD, null));
    assertRefused("value 1 is null", () -> query.find("mill", null));
    assertRefused(
        "does not search field", () -> query.find("title", List.of(), Cancellation.NEVER));
    WordQuery two = WordField.match(List.of(TEXT, WordField.of("title")), "mill");
    expectThrows(IllegalStateException.class, () -> two.find("mill"));
  }

  private static void assertRefused(String part, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(part));
  }

  public void testAnOccurrenceAlignsItsWordWithTheText() {
    assertAligned("Reprot", "a REPORT", "REP[-ro-]{+OR+}T");
    assertAligned("notebook", "a note book", "note{+ +}book");
    assertAligned("light house", "a lighthouse", "light[- -]house");
    assertAligned("strasse", "die Straße", "Straße");
  }

  private static void assertAligned(String typed, String text, String expected) {
    Occurrence found = TEXT.match(typed).find(text).get(0);
    assertEquals(typed, found.pattern());
    assertEquals(found.distance(), found.alignment().distance(), 0);
    assertEquals(expected, found.alignment().format(typed, text));
    Alignments.apply(found.alignment(), typed, text, found.start(), found.end());
  }
}
