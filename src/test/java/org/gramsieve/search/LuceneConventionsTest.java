package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.NamedThreadFactory;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.match.RandomText;

/** The queries behave as Lucene's own do. */
public class LuceneConventionsTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  private final RandomText letters = new RandomText(random(), "abcd ");

  private Indexed index(int count) throws IOException {
    return Indexed.of(BODY, texts(count));
  }

  private String[] texts(int count) {
    String[] texts = new String[count];
    for (int d = 0; d < count; d++) {
      texts[d] = letters.nextString(random().nextInt(d % 50 == 0 ? 6000 : 120));
    }
    return texts;
  }

  private String word(int length) {
    return new RandomText(random(), "abcd").nextString(length);
  }

  private List<SieveQuery> oneOfEachKind() {
    return List.of(
        BODY.contains(word(1 + random().nextInt(4))),
        BODY.approximate(word(8), 2),
        BODY.approximate(word(5), 1).wholeWords(),
        BODY.approximate(word(9), 1).costs(CostTable.builder().add("a", "bc", 0.3).build()));
  }

  private SieveQuery anyKind() {
    List<SieveQuery> queries = oneOfEachKind();
    return queries.get(random().nextInt(queries.size()));
  }

  public void testLucenesOwnChecksPass() throws IOException {
    try (Indexed index = Indexed.withoutDeletions(BODY, texts(40))) {
      for (SieveQuery query : oneOfEachKind()) {
        QueryUtils.check(random(), query, index.searcher);
        CheckHits.checkExplanations(new BoostQuery(query, 2.5f), "body", index.searcher, false);
        CheckHits.checkMatches(query, index.searcher);
      }
    }
  }

  public void testPruningKeepsTheTopHits() throws IOException {
    try (Indexed index = index(200)) {
      for (SieveQuery query : oneOfEachKind()) {
        CheckHits.checkTopScores(random(), query, index.searcher);
        CheckHits.checkTopScores(
            random(), new BoostQuery(query, 0.1f + random().nextFloat()), index.searcher);
        CheckHits.checkTopScores(
            random(), both(query, Occur.SHOULD, anyKind(), Occur.SHOULD), index.searcher);
        CheckHits.checkTopScores(
            random(), both(query, Occur.MUST, anyKind(), Occur.SHOULD), index.searcher);
      }
    }
  }

  public void testAskingForABetterScoreLowersK() throws IOException {
    try (Indexed index = Indexed.of(BODY, "abcdefghijkl", "abcdefxhijkl", "abxdefghixkl")) {
      Weight weight =
          BODY.approximate("abcdefghijkl", 2).createWeight(index.searcher, ScoreMode.TOP_SCORES, 3);
      float oneEdit = 3 * (float) (11 / 12.0);
      assertEquals(Set.of(3f, oneEdit), scoresFrom(oneEdit, weight, index));
      assertEquals(Set.of(3f), scoresFrom(Math.nextUp(oneEdit), weight, index));
      assertEquals(Set.of(), scoresFrom(Math.nextUp(3f), weight, index));
    }
  }

  private static Set<Float> scoresFrom(float least, Weight weight, Indexed index)
      throws IOException {
    List<Float> scores = new ArrayList<>();
    for (LeafReaderContext leaf : index.reader.leaves()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer != null) {
        scorer.setMinCompetitiveScore(least);
        while (scorer.iterator().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          scores.add(scorer.score());
        }
      }
    }
    return Set.copyOf(scores);
  }

  public void testEveryKindOfBooleanClauseCombinesHitsAndScores() throws IOException {
    try (Indexed index = index(200)) {
      for (Occur occur : Occur.values()) {
        for (SieveQuery second : oneOfEachKind()) {
          SieveQuery first = anyKind();
          Map<Integer, Float> others = index.scores(second);
          Map<Integer, Float> expected = new TreeMap<>(index.scores(first));
          switch (occur) {
            case MUST, FILTER -> expected.keySet().retainAll(others.keySet());
            case MUST_NOT -> expected.keySet().removeAll(others.keySet());
            case SHOULD -> others.keySet().forEach(place -> expected.putIfAbsent(place, 0f));
          }
          if (occur == Occur.MUST || occur == Occur.SHOULD) {
            expected.replaceAll((place, score) -> score + others.getOrDefault(place, 0f));
          }
          assertEquals(
              expected,
              index.scores(both(first, occur == Occur.SHOULD ? occur : Occur.MUST, second, occur)));
        }
      }
    }
  }

  private static Query both(Query first, Occur firstOccur, Query second, Occur secondOccur) {
    return new BooleanQuery.Builder().add(first, firstOccur).add(second, secondOccur).build();
  }

  public void testTheQueryCacheAndAnExecutorChangeNoResult() throws IOException {
    ExecutorService executor = Executors.newFixedThreadPool(3, new NamedThreadFactory("search"));
    try (Indexed index = index(200)) {
      IndexSearcher cached = new IndexSearcher(index.reader, executor);
      LRUQueryCache cache = new LRUQueryCache(100, 1 << 24, leaf -> true, Float.POSITIVE_INFINITY);
      cached.setQueryCache(cache);
      cached.setQueryCachingPolicy(new AlwaysCache());
      for (SieveQuery query : oneOfEachKind()) {
        int expected = index.scores(query).size();
        for (int again = 0; again < 3; again++) {
          assertEquals(expected, cached.count(query));
        }
      }
      assertTrue(cache.getHitCount() > 0);
    } finally {
      TestUtil.shutdownExecutorService(executor);
    }
  }

  public void testQueriesAreEqualOnlyIfAllTheirOptionsAre() {
    List<Query> first = variants();
    List<Query> second = variants();
    for (int a = 0; a < first.size(); a++) {
      QueryUtils.checkEqual(first.get(a), second.get(a));
      for (int b = 0; b < a; b++) {
        assertNotEquals(first.get(a), second.get(b));
      }
    }
  }

  private static List<Query> variants() {
    ApproximateQuery near = BODY.approximate("abc", 1);
    return List.of(
        BODY.contains("abc"),
        BODY.contains("abd"),
        BODY.contains("abc").wholeWords(),
        BODY.contains("abc").wholeValue(),
        SieveField.of("title").contains("abc"),
        SieveField.builder("body").caseSensitive().build().contains("abc"),
        SieveField.builder("body").gramSize(5).build().contains("abc"),
        BODY.approximate("abc", 0),
        near,
        near.wholeWords(),
        near.metric(Metric.SWAP),
        near.costs(CostTable.named("ocr")),
        near.costs(CostTable.named("ocr"), 0.5),
        near.costs(CostTable.named("keyboard")));
  }
}
