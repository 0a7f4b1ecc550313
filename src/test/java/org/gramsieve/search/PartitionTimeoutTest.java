package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.RandomText;

/** Planning a long pattern is slow, and comes before Lucene's own first look at the timeout. */
public class PartitionTimeoutTest extends LuceneTestCase {
  public void testPlanningIsStoppedAndNothingIsCached() throws IOException {
    String text = new RandomText(random(), "abcdefghijklmnopqrstuvwxyz").nextString(50_000);
    try (Analyzer grams =
            CustomAnalyzer.builder().withTokenizer("keyword").addTokenFilter("karpRabin").build();
        Directory directory = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(grams))) {
        writer.addDocument(List.of(new TextField("body", text, Field.Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        LRUQueryCache cache = new LRUQueryCache(10, 1 << 24, leaf -> true, Float.POSITIVE_INFINITY);
        AtomicBoolean late = new AtomicBoolean(true);
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(cache);
        searcher.setQueryCachingPolicy(new AlwaysCache());
        searcher.setTimeout(late::get);
        Query query = new PartitionQuery("body", grams, text, 200);

        expectThrows(SieveTimeoutException.class, () -> searcher.search(query, 10));
        expectThrows(SieveTimeoutException.class, () -> searcher.count(query));
        assertEquals(0, cache.getCacheCount());
        late.set(false);
        assertEquals(1, searcher.count(query));
        assertEquals(1, cache.getCacheCount());
      }
    }
  }
}
