package org.gramsieve;

import static org.gramsieve.search.words.TextIndex.FIELD;

import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.search.dictionary.PieceIndex;
import org.gramsieve.search.words.TextIndex;

public class DictionaryCacheTest extends LuceneTestCase {
  private final Account account = new Account();
  private final DictionaryCache cache = DictionaryCache.of(Long.MAX_VALUE, account);
  private final Query query = WordField.of(FIELD).dictionaryCache(cache).match("harbour");
  private final Directory directory = new ByteBuffersDirectory();
  private IndexWriter writer;

  private static final class Account implements DictionaryCache.Breaker {
    final AtomicLong booked = new AtomicLong();
    volatile long limit = Long.MAX_VALUE;

    @Override
    public boolean reserve(long bytes) {
      return booked.get() + bytes <= limit && booked.addAndGet(bytes) > 0;
    }

    @Override
    public void release(long bytes) {
      booked.addAndGet(-bytes);
    }
  }

  @Override
  public void setUp() throws Exception {
    super.setUp();
    writer =
        new IndexWriter(
            directory,
            new IndexWriterConfig(new SieveAnalyzer())
                .setCodec(TestUtil.getDefaultCodec())
                .setMergePolicy(NoMergePolicy.INSTANCE));
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(writer, directory);
    assertEquals("closed segments are freed", 0, cache.ramBytesUsed());
    assertEquals(0, account.booked.get());
    super.tearDown();
  }

  /** Adds a segment with two hits, whose terms are the first and the last, and opens a reader. */
  private DirectoryReader addSegment(int terms) throws IOException {
    String others =
        IntStream.range(0, terms).mapToObj(i -> "b" + i).collect(Collectors.joining(" "));
    for (String text : List.of("arbour", others, "zarbour")) {
      writer.addDocument(TextIndex.document(TextField.TYPE_NOT_STORED, List.of(text)));
    }
    writer.commit();
    return DirectoryReader.open(directory);
  }

  private int count(IndexReader reader) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher.count(query);
  }

  private boolean isLoaded(IndexReader reader) throws IOException {
    return cache.store().get(reader.leaves().get(0).reader(), FIELD, PieceIndex.KIND, 0, false)
        != null;
  }

  public void testReadersShareASegmentsDictionaryUntilTheLastCloses() throws IOException {
    DirectoryReader first = addSegment(100);
    assertEquals(2, count(first));
    long one = cache.ramBytesUsed();
    assertTrue(one > 0 && isLoaded(first));
    writer.deleteDocuments(new Term(FIELD, "arbour"));
    addSegment(100).close();
    try (DirectoryReader second = DirectoryReader.openIfChanged(first)) {
      assertEquals(3, count(second));
      first.close();
      assertEquals(2 * one, cache.ramBytesUsed());
      assertEquals(2 * one, account.booked.get());
    }
  }

  public void testQueriesLoadALargeDictionaryStepByStep() throws IOException {
    try (DirectoryReader reader = addSegment(40_000)) {
      int queries = 0;
      for (; queries < 10 && !isLoaded(reader); queries++) {
        assertEquals(2, count(reader));
      }
      assertTrue("after " + queries, queries > 1 && isLoaded(reader));
      assertEquals(2, count(reader));
      long stepwise = cache.ramBytesUsed();
      cache.clear();
      assertEquals(0, cache.ramBytesUsed());
      cache.store().load(getOnlyLeafReader(reader), FIELD, PieceIndex.KIND);
      cache.load(reader, "absent");
      assertTrue(isLoaded(reader));
      assertEquals(stepwise, cache.ramBytesUsed());
    }
  }

  public void testWhatPassesTheBoundOrTheBreakerStaysOnDiskUntilThereIsRoom() throws IOException {
    addSegment(5000).close();
    try (DirectoryReader reader = addSegment(10)) {
      assertEquals(4, count(reader));
      long both = cache.ramBytesUsed();
      cache.setMaxBytes(both - 1);
      long small = cache.ramBytesUsed();
      assertTrue("the largest goes first", small > 0 && small < both / 2);
      assertEquals(4, count(reader));
      assertFalse(isLoaded(reader));
      assertTrue(cache.ramBytesUsed() < both);

      account.limit = both - 1;
      cache.setMaxBytes(both);
      assertEquals(4, count(reader));
      assertFalse(isLoaded(reader));
      assertTrue(cache.ramBytesUsed() < both);

      account.limit = both;
      assertEquals(4, count(reader));
      assertEquals(both, cache.ramBytesUsed());
      expectThrows(IllegalArgumentException.class, () -> cache.setMaxBytes(-1));
    }
  }

  public void testADictionaryThatOutgrowsTheBoundWhileLoadingIsGivenUp() throws IOException {
    try (DirectoryReader reader = addSegment(5000)) {
      cache.setMaxBytes(5003 * Integer.BYTES + 1);
      assertEquals(2, count(reader));
      assertFalse(isLoaded(reader));
      assertEquals(0, cache.ramBytesUsed());
    }
  }

  public void testAReaderThatIsNeverClosedFreesItsDictionaryOnceItIsGarbage() throws Exception {
    assertTrue(bytesAfterSearchingAReaderThatIsLeftOpen() > 0);
    for (int tries = 0; tries < 200 && cache.ramBytesUsed() > 0; tries++) {
      System.gc();
      Thread.sleep(10);
    }
    assertEquals(0, cache.ramBytesUsed());
  }

  private long bytesAfterSearchingAReaderThatIsLeftOpen() throws IOException {
    DirectoryReader reader = addSegment(100);
    try {
      assertEquals(2, count(reader));
      return cache.ramBytesUsed();
    } finally {
      Reference.reachabilityFence(reader);
    }
  }

  public void testThreadsLoadSearchAndClearAtOnce() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try (DirectoryReader reader = addSegment(20_000)) {
      List<Callable<Integer>> tasks = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        int turn = i;
        tasks.add(
            () -> {
              if (turn % 11 == 10) {
                cache.clear();
              } else if (turn % 17 == 16) {
                cache.load(reader, FIELD);
              }
              return count(reader);
            });
      }
      for (Future<Integer> hits : pool.invokeAll(tasks)) {
        assertEquals(2, (int) hits.get());
      }
      assertEquals(account.booked.get(), cache.ramBytesUsed());
    } finally {
      TestUtil.shutdownExecutorService(pool);
    }
  }

  public void testAWrapperThatHidesATermNeitherSeesItNorHidesItFromOthers() throws IOException {
    try (DirectoryReader reader = addSegment(10)) {
      assertEquals(1, count(new Hiding(getOnlyLeafReader(reader), false)));
      assertEquals("no key to keep it under", 0, cache.ramBytesUsed());
      assertEquals(1, count(new Hiding(getOnlyLeafReader(reader), true)));
      assertTrue(isLoaded(reader));
      assertEquals(2, count(reader));
    }
  }

  private static final class Hiding extends FilterLeafReader {
    private static final BytesRef HIDDEN = new BytesRef("arbour");
    private final boolean sharesKey;

    Hiding(LeafReader reader, boolean sharesKey) {
      super(reader);
      this.sharesKey = sharesKey;
    }

    @Override
    public Terms terms(String field) throws IOException {
      return new FilterTerms(super.terms(field)) {
        @Override
        public TermsEnum iterator() throws IOException {
          return new FilterTermsEnum(in.iterator()) {
            @Override
            public boolean seekExact(BytesRef term) throws IOException {
              return !term.equals(HIDDEN) && in.seekExact(term);
            }

            @Override
            public BytesRef next() throws IOException {
              BytesRef term = in.next();
              return HIDDEN.equals(term) ? in.next() : term;
            }
          };
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return sharesKey ? in.getCoreCacheHelper() : null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
