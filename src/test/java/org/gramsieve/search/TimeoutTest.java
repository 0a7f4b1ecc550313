package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** The timeouts here count their polls and read no clock. The index is one huge value. */
public class TimeoutTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final String TEXT = "ab".repeat(4_000_000) + " the end";

  /** The text has all of its grams, and nothing within its edits. */
  private static final SieveQuery NO_HITS = BODY.approximate("ab".repeat(20), 2).wholeWords();

  private static Directory directory;
  private static DirectoryReader reader;

  @BeforeClass
  public static void index() throws IOException {
    directory = newDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Document document = new Document();
      BODY.addTo(document, TEXT);
      writer.addDocument(document);
    }
    reader = DirectoryReader.open(directory);
  }

  @AfterClass
  public static void close() throws IOException {
    IOUtils.close(reader, directory);
  }

  private static IndexSearcher timingOutAtPoll(int poll) {
    AtomicInteger polls = new AtomicInteger();
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    searcher.setTimeout(() -> polls.incrementAndGet() >= poll);
    return searcher;
  }

  private static List<SieveQuery> slowQueries() {
    return List.of(
        NO_HITS,
        BODY.contains("abababab").wholeWords(),
        BODY.keywords(List.of("abababab", "baba")).wholeWords(),
        BODY.regexp("b.{2}b"),
        BODY.approximate("ab".repeat(100), 9).wholeWords(),
        BODY.approximate("ab".repeat(20), 1).costs(CostTable.named("ocr")).wholeWords());
  }

  public void testASearchWithNoHitsIsStoppedInsideOneHugeValue() {
    for (SieveQuery query : slowQueries()) {
      expectThrows(
          SieveTimeoutException.class,
          query.toString(),
          () -> timingOutAtPoll(20).search(query, 10));
      expectThrows(
          SieveTimeoutException.class, query.toString(), () -> timingOutAtPoll(20).count(query));
    }
  }

  public void testASearchInsideADisjunctionIsStopped() {
    Query either =
        new BooleanQuery.Builder()
            .add(NO_HITS, Occur.SHOULD)
            .add(BODY.contains("abab").wholeWords(), Occur.SHOULD)
            .build();
    expectThrows(SieveTimeoutException.class, () -> timingOutAtPoll(20).search(either, 10));
  }

  public void testASearchThatFillsTheCacheIsStoppedAndNothingIsCached() throws IOException {
    SieveQuery hitAtTheEnd = BODY.approximate("abababab the end", 4);
    LRUQueryCache cache = new LRUQueryCache(10, 1 << 24, leaf -> true, Float.POSITIVE_INFINITY);
    IndexSearcher hurried = timingOutAtPoll(2);
    IndexSearcher patient = timingOutAtPoll(Integer.MAX_VALUE);
    for (IndexSearcher searcher : List.of(hurried, patient)) {
      searcher.setQueryCache(cache);
      searcher.setQueryCachingPolicy(new AlwaysCache());
    }
    expectThrows(SieveTimeoutException.class, () -> hurried.count(hitAtTheEnd));
    assertEquals(0, cache.getCacheCount());
    assertEquals(1, patient.count(hitAtTheEnd));
    assertEquals(1, cache.getCacheCount());
  }

  public void testACancellationStopsFindAndAWeightWithItsOwnException() {
    for (SieveQuery query : slowQueries()) {
      expectThrows(
          CancellationException.class, () -> query.find(List.of(TEXT), cancellingAtPoll(20)));
      expectThrows(
          CancellationException.class,
          () ->
              query
                  .createWeight(timingOutAtPoll(1), ScoreMode.COMPLETE, 1, cancellingAtPoll(20))
                  .matches(reader.leaves().get(0), 0));
    }
  }

  private static Cancellation cancellingAtPoll(int poll) {
    AtomicInteger polls = new AtomicInteger();
    return () -> {
      if (polls.incrementAndGet() >= poll) {
        throw new CancellationException();
      }
    };
  }
}
