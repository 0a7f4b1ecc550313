package org.gramsieve.bench;

import static org.gramsieve.bench.TypedWords.FIELD;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.bench.CostlyRequests.Request;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.SieveTimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Makes the requests of {@link CostlyBench}, with no dictionary on the heap, and fails if one runs
 * out of time or of heap. Those of which most outlives a collection are then made again between
 * full collections, to see how much heap they have in use at once.
 */
@Command(name = "bench/run costly")
public final class CostlyRun implements Callable<Integer> {
  /** The options of the search, as a picocli {@code @Mixin}. */
  static final class Options {
    @Option(names = "--requests", description = "How many requests to make.")
    int requests = 10_000;

    @Option(names = "--sieve", description = "Ask a sieve field, with all and rank.")
    boolean sieve;

    @Option(names = "--seed", description = "Picks the requests.")
    long seed = 1;

    @Option(names = "--min-words", description = "The fewest words of a text.")
    int minWords = 1;

    @Option(names = "--max-seconds", description = "The time after which a request has failed.")
    double maxSeconds = 20;

    @Option(names = "--weigh", description = "For how many requests to measure the heap.")
    int weighed = 8;

    @Option(names = "--only", split = ",", description = "The numbers of requests to repeat.")
    List<Integer> only = List.of();
  }

  private static final int ROWS = 8;
  private static final int COLLECTIONS = 8;

  /** The parts of the heap for objects that have outlived a collection. */
  private static final List<MemoryPoolMXBean> SURVIVORS =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
          .toList();

  @Mixin private Options options = new Options();

  @Parameters(index = "0")
  private Path index = Path.of("");

  @Parameters(index = "1")
  private Path passages = Path.of("");

  private final WordField field = WordField.of(FIELD).dictionaryCache(DictionaryCache.of(0));

  /** What a request cost. It is known by its number, since its query would fill the heap. */
  private record Cost(int number, double seconds, long survived, String failure) {}

  public static void main(String[] args) {
    Launcher.run(new CostlyRun(), args);
  }

  @Override
  public Integer call() throws IOException {
    try (Directory directory = FSDirectory.open(index);
        IndexReader reader = DirectoryReader.open(directory)) {
      List<String> words = Files.readAllLines(passages);
      IntFunction<Request> requests =
          options.sieve
              ? new CostlySieveRequests(SieveField.of(FIELD), words, options.seed)::get
              : new CostlyRequests(field, reader, words, options.seed, options.minWords)::get;
      List<Cost> costs = new ArrayList<>();
      List<Integer> all = IntStream.range(0, options.requests).boxed().toList();
      for (int number : options.only.isEmpty() ? all : options.only) {
        Cost cost = measure(requests.apply(number), reader);
        costs.add(cost);
        if (!cost.failure().isEmpty()) {
          System.out.println(cost.failure() + " in request " + requests.apply(number));
        }
      }
      Table slowest = new Table("request", "seconds");
      highest(costs, Cost::seconds, ROWS)
          .forEach(cost -> slowest.row(requests.apply(cost.number()), cost.seconds()));
      long failures = costs.stream().filter(cost -> !cost.failure().isEmpty()).count();
      slowest.print(
          "The slowest of %d requests of seed %d, of which %d failed; all took %.0f s"
              .formatted(
                  costs.size(),
                  options.seed,
                  failures,
                  costs.stream().mapToDouble(Cost::seconds).sum()));
      Table largest = new Table("request", "heap in use, MB", "ramBytesUsed, MB");
      for (Cost cost : highest(costs, Cost::survived, options.weighed)) {
        long bytes = heapInUse(requests, cost, reader);
        Request request = requests.apply(cost.number());
        largest.row(request, bytes / 1e6, request.query().ramBytesUsed() / 1e6);
      }
      largest.print("The largest");
      return failures == 0 ? 0 : 1;
    }
  }

  private static List<Cost> highest(List<Cost> costs, ToDoubleFunction<Cost> figure, int count) {
    return costs.stream()
        .sorted(Comparator.comparingDouble(figure).reversed())
        .limit(count)
        .toList();
  }

  private Cost measure(Request request, IndexReader reader) throws IOException {
    SURVIVORS.forEach(MemoryPoolMXBean::resetPeakUsage);
    long before = peakOfSurvivors();
    long start = Clock.threadNanos();
    long deadline = start + (long) (options.maxSeconds * 1e9);
    long deadlineOnWall = System.nanoTime() + deadline - start;
    // The wall clock is far quicker to read, and never behind the other.
    QueryTimeout timeout =
        () -> System.nanoTime() > deadlineOnWall && Clock.threadNanos() > deadline;
    String failure = "";
    try {
      make(request, reader, timeout);
    } catch (SieveTimeoutException | CancellationException e) {
      failure = "Out of time";
    } catch (OutOfMemoryError e) {
      failure = "Out of heap";
    }
    long end = Clock.threadNanos();
    return new Cost(
        request.number(),
        (end - start) / 1e9,
        peakOfSurvivors() - before,
        failure.isEmpty() && end > deadline ? "Out of time" : failure);
  }

  private static long peakOfSurvivors() {
    return SURVIVORS.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
  }

  private void make(Request request, IndexReader reader, QueryTimeout timeout) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    searcher.setTimeout(timeout);
    Cancellation cancellation =
        () -> {
          if (timeout.shouldExit()) {
            throw new CancellationException();
          }
        };
    String text = request.text();
    switch (request.call()) {
      case TOP -> searcher.search(request.query(), 10);
      case COUNT -> searcher.count(request.query());
      case EXPLAIN -> {
        ScoreDoc[] best = searcher.search(request.query(), 1).scoreDocs;
        searcher.explain(request.query(), best.length == 0 ? 0 : best[0].doc);
      }
      case SUGGEST -> field.suggest(reader, text, request.count(), cancellation);
      case COMPLETE -> field.complete(reader, text, request.count(), cancellation);
    }
  }

  /** Returns the most heap that a request had in use at some moments while it ran again. */
  private long heapInUse(IntFunction<Request> requests, Cost cost, IndexReader reader)
      throws IOException {
    long before = collect();
    LongAccumulator most = new LongAccumulator(Math::max, before);
    long interval = Math.max(1_000_000, (long) (cost.seconds() * 1e9 / COLLECTIONS));
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Future<?> sampling =
        timer.scheduleWithFixedDelay(
            () -> most.accumulate(collect()), interval, interval, TimeUnit.NANOSECONDS);
    measure(requests.apply(cost.number()), reader);
    sampling.cancel(false);
    timer.shutdown();
    return most.get() - before;
  }

  /** Returns the bytes that a full collection leaves. */
  private static long collect() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
