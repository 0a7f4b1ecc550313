package org.gramsieve.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.differential.NearOracle;
import org.gramsieve.differential.OracleQuery;
import org.gramsieve.differential.OracleQuery.Expected;
import org.gramsieve.differential.OracleQuery.Found;
import org.gramsieve.differential.OracleValue;
import org.gramsieve.differential.RandomDocuments;
import org.gramsieve.differential.RandomNearQueries;
import org.gramsieve.differential.RandomQueries;
import org.gramsieve.match.expression.PerlOracle;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.words.RandomWords;
import org.gramsieve.search.words.WordOracle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Threads share query objects of all kinds, and the query cache, while a writer adds, updates,
 * deletes and merges. It fails if a result differs from the oracle's on the same reader, or if the
 * heap grows. Word queries search a text field beside the sieve field, and share a dictionary cache
 * that is too small for all segments, and must be empty once they have closed.
 */
@Command(name = "bench/run soak")
public final class SoakBench implements Callable<Integer> {
  private static final int TEXTS = 80;
  private static final int IDS = 1_500;
  private static final int SHARED_QUERIES = 32;
  private static final int USES_OF_A_QUERY = 40;
  private static final String WORDS = "words";
  private static final int DICTIONARY_BYTES = 300_000;
  private static final int HEAP_SAMPLES = 10;
  private static final double ALLOWED_GROWTH_MB = 8;

  @Option(names = "--seconds", description = "How long to run.")
  private int seconds = 300;

  @Option(names = "--threads", description = "How many threads search.")
  private int threads = 8;

  @Option(names = "--seed", description = "Picks the field's settings, the texts and the queries.")
  private long seed = 1;

  private final LongAdder searches = new LongAdder();
  private final LongAdder writes = new LongAdder();
  private final LongAdder readers = new LongAdder();
  private final List<List<OracleValue>> texts = new ArrayList<>();
  private final AtomicReferenceArray<Shared> shared = new AtomicReferenceArray<>(SHARED_QUERIES);
  private final List<String> sentences = new ArrayList<>();
  private final AtomicReferenceArray<SharedWords> sharedWords =
      new AtomicReferenceArray<>(SHARED_QUERIES);
  private final DictionaryCache dictionaries = DictionaryCache.of(DICTIONARY_BYTES);
  private volatile boolean stopped;

  /** A query, and what the oracle expects of each text. */
  private record Shared(OracleQuery oracle, List<Expected> expected) {}

  /** A word query, and whether the oracle finds it in each sentence. */
  private record SharedWords(WordQuery query, List<Boolean> expected) {}

  public static void main(String[] args) {
    Launcher.run(new SoakBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    int exitCode = soak();
    if (dictionaries.ramBytesUsed() != 0) {
      throw new IllegalStateException("all segments have closed, but there is a " + dictionaries);
    }
    return exitCode;
  }

  private int soak() throws IOException, InterruptedException, ExecutionException {
    Random random = new Random(seed);
    RandomDocuments world = new RandomDocuments(random);
    for (int i = 0; i < TEXTS; i++) {
      texts.add(i < 2 ? world.longDocument() : world.shortDocument());
    }
    for (int i = 0; i < SHARED_QUERIES; i++) {
      shared.set(i, newQuery(world, random));
    }
    RandomWords words = new RandomWords(random, TEXTS);
    for (int i = 0; i < TEXTS; i++) {
      sentences.add(words.text(10));
    }
    for (int i = 0; i < SHARED_QUERIES; i++) {
      sharedWords.set(i, newWordQuery(words, random));
    }
    // The usual cache passes over segments as small as these.
    LRUQueryCache cache = new LRUQueryCache(100, 4 << 20, leaf -> true, 10);
    IndexSearcher.setDefaultQueryCache(cache);
    Path folder = Files.createTempDirectory("gramsieve-soak");
    ExecutorService pool = Executors.newCachedThreadPool();
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig(WordsBench.ANALYZER));
        SearcherManager manager = new SearcherManager(writer, null)) {
      // The index should have its lasting size before the heap is first measured.
      while (writes.sum() < 3 * IDS) {
        write(world, writer, manager, random);
      }
      CompletionService<Boolean> workers = new ExecutorCompletionService<>(pool);
      List<Future<Boolean>> running = new ArrayList<>();
      for (int thread = 0; thread <= threads; thread++) {
        Random own = new Random(random.nextLong());
        boolean writing = thread == 0;
        running.add(
            workers.submit(
                () -> {
                  while (!stopped) {
                    if (writing) {
                      write(world, writer, manager, own);
                    } else {
                      search(world, manager, own);
                      searchWords(words, manager, own);
                    }
                  }
                  return true;
                }));
      }
      try {
        return watch(workers, cache);
      } finally {
        stopped = true;
        for (Future<Boolean> worker : running) {
          worker.get();
        }
      }
    } finally {
      pool.shutdown();
      IOUtils.rm(folder);
    }
  }

  /**
   * Samples the heap until the time is up, or until a worker ends, which it does only by failing.
   */
  private int watch(CompletionService<Boolean> workers, LRUQueryCache cache)
      throws InterruptedException {
    Table table = new Table("seconds", "searches", "cache hits", "writes", "readers", "heap, MB");
    double[] heap = new double[HEAP_SAMPLES];
    long start = System.nanoTime();
    for (int sample = 0; sample < HEAP_SAMPLES; sample++) {
      if (workers.poll(seconds * 1000L / HEAP_SAMPLES, TimeUnit.MILLISECONDS) != null) {
        return 1;
      }
      ManagementFactory.getMemoryMXBean().gc();
      heap[sample] = liveBytes() / 1e6;
      table.row(
          Timings.secondsSince(start),
          searches.sum(),
          cache.getHitCount(),
          writes.sum(),
          readers.sum(),
          heap[sample]);
    }
    table.print("Soak run on " + threads + " threads");
    // The least of a few samples leaves out what searches in flight and the writer's buffer hold.
    double early = Math.min(heap[1], Math.min(heap[2], heap[3]));
    double late = Arrays.stream(heap, HEAP_SAMPLES - 3, HEAP_SAMPLES).min().orElseThrow();
    boolean flat = late - early <= ALLOWED_GROWTH_MB;
    System.out.printf(
        Locale.ROOT,
        "%nThe heap went from %.1f to %.1f MB: %s.%n",
        early,
        late,
        flat ? "flat" : "it GROWS");
    return flat ? 0 : 1;
  }

  /** Returns the heap in use just after the last collection. */
  private static long liveBytes() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private Shared newQuery(RandomDocuments world, Random random) {
    RandomQueries simple = new RandomQueries(random, world);
    List<OracleValue> source = texts.get(random.nextInt(TEXTS));
    OracleQuery query = RandomNearQueries.next(random, world.field, () -> simple.next(source));
    try {
      return new Shared(query, texts.stream().map(query::expect).toList());
    } catch (PerlOracle.GaveUp | NearOracle.GaveUp e) {
      return newQuery(world, random);
    }
  }

  private SharedWords newWordQuery(RandomWords words, Random random) {
    WordField field = WordField.of(WORDS).dictionaryCache(dictionaries);
    WordQuery query = words.query(List.of(field), sentences.get(random.nextInt(TEXTS)));
    WordOracle oracle = new WordOracle(query);
    return new SharedWords(
        query, sentences.stream().map(text -> oracle.matches(List.of(text))).toList());
  }

  private List<String> originals(int text) {
    return texts.get(text).stream().map(OracleValue::original).toList();
  }

  private void write(
      RandomDocuments world, IndexWriter writer, SearcherManager manager, Random random)
      throws IOException {
    for (int n = 1 + random.nextInt(100); n > 0; n--) {
      Term id = new Term("id", Integer.toString(random.nextInt(IDS)));
      int text = random.nextInt(TEXTS);
      Document document = new Document();
      document.add(new StringField(id.field(), id.text(), Field.Store.NO));
      document.add(new NumericDocValuesField("text", text));
      document.add(new TextField(WORDS, sentences.get(text), Field.Store.NO));
      world.field.addTo(document, originals(text));
      switch (random.nextInt(4)) {
        case 0 -> writer.addDocument(document);
        case 1 -> writer.deleteDocuments(id);
        default -> writer.updateDocument(id, document);
      }
      writes.increment();
    }
    switch (random.nextInt(20)) {
      case 0 -> writer.forceMerge(1 + random.nextInt(3), /* doWait= */ false);
      case 1 -> writer.commit();
      default -> {}
    }
    manager.maybeRefreshBlocking();
    readers.increment();
  }

  private void search(RandomDocuments world, SearcherManager manager, Random random)
      throws IOException {
    int slot = random.nextInt(SHARED_QUERIES);
    if (random.nextInt(USES_OF_A_QUERY) == 0) {
      shared.set(slot, newQuery(world, random));
    }
    Shared query = shared.get(slot);
    IndexSearcher searcher = manager.acquire();
    try {
      check(searcher, query, random.nextInt(TEXTS));
    } catch (RuntimeException e) {
      throw new IllegalStateException(world.field + ": " + query.oracle.about(), e);
    } finally {
      manager.release(searcher);
    }
    searches.increment();
  }

  private void searchWords(RandomWords words, SearcherManager manager, Random random)
      throws IOException {
    int slot = random.nextInt(SHARED_QUERIES);
    if (random.nextInt(USES_OF_A_QUERY) == 0) {
      sharedWords.set(slot, newWordQuery(words, random));
    }
    SharedWords asked = sharedWords.get(slot);
    IndexSearcher searcher = manager.acquire();
    try {
      float[] matches = byDocument(searcher, text -> asked.expected.get(text) ? 1 : 0);
      ScoreDoc[] found = searcher.search(asked.query, matches.length + 1).scoreDocs;
      require(found.length == countHits(matches), "number of hits");
      require(Arrays.stream(found).allMatch(hit -> matches[hit.doc] > 0), "list of hits");
      require(searcher.count(asked.query) == found.length, "count");
    } catch (RuntimeException e) {
      throw new IllegalStateException(asked.query.toString(), e);
    } finally {
      manager.release(searcher);
    }
    searches.increment();
  }

  /** Returns the score of each document's text, or 0 if the document is deleted. */
  private static float[] byDocument(IndexSearcher searcher, IntToDoubleFunction scoreOfText)
      throws IOException {
    float[] scores = new float[searcher.getIndexReader().maxDoc()];
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      NumericDocValues which = DocValues.getNumeric(leaf.reader(), "text");
      Bits live = leaf.reader().getLiveDocs();
      for (int doc = which.nextDoc(); doc < leaf.reader().maxDoc(); doc = which.nextDoc()) {
        if (live == null || live.get(doc)) {
          scores[leaf.docBase + doc] = (float) scoreOfText.applyAsDouble((int) which.longValue());
        }
      }
    }
    return scores;
  }

  private static long countHits(float[] scores) {
    return IntStream.range(0, scores.length).filter(doc -> scores[doc] > 0).count();
  }

  private void check(IndexSearcher searcher, Shared shared, int text) throws IOException {
    SieveQuery query = shared.oracle.query();
    float[] scores = byDocument(searcher, each -> shared.expected.get(each).score());
    long hits = countHits(scores);
    ScoreDoc[] found = searcher.search(query, scores.length + 1).scoreDocs;
    require(found.length == hits, "number of hits");
    for (ScoreDoc hit : found) {
      require(scores[hit.doc] > 0 && Math.abs(scores[hit.doc] - hit.score) < 1e-5, "score");
    }
    require(searcher.count(query) == hits, "count");
    List<Found> occurrences = query.find(originals(text)).stream().map(Found::of).toList();
    require(occurrences.equals(shared.expected.get(text).found()), "list of occurrences");
    if (text % 4 == 0) {
      checkRelevance(searcher, query.byRelevance(), scores);
    }
  }

  /** Ranking finds the same hits, and pruning keeps the best of them. */
  private static void checkRelevance(IndexSearcher searcher, SieveQuery query, float[] scores)
      throws IOException {
    ScoreDoc[] all = searcher.search(query, scores.length + 1).scoreDocs;
    require(all.length == countHits(scores), "number of ranked hits");
    require(Arrays.stream(all).allMatch(hit -> scores[hit.doc] > 0), "list of ranked hits");
    ScoreDoc[] top = searcher.search(query, new TopScoreDocCollectorManager(3, 3)).scoreDocs;
    for (int i = 0; i < Math.min(3, all.length); i++) {
      require(top[i].doc == all[i].doc && top[i].score == all[i].score, "order of the top hits");
    }
  }

  private static void require(boolean agrees, String what) {
    if (!agrees) {
      throw new IllegalStateException("the " + what + " is not the oracle's");
    }
  }
}
