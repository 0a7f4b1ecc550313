package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveField;
import org.gramsieve.bench.Contestant.Indexed;
import org.gramsieve.bench.Indexes.Index;
import org.gramsieve.bench.QueryCutter.Sample;
import org.gramsieve.bench.QueryShape.Unit;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races {@code contains} and {@code approximate} against Lucene's own queries and a full scan. */
@Command(name = "bench/run queries")
public final class QueriesBench implements Callable<Integer> {
  private static final String FUZZY_PHRASE = "fuzzy phrase";
  private static final String FUZZY_WORD = "fuzzy word";

  private enum Peer {
    GRAMS,
    FUZZY,
    SCAN,
    NONE
  }

  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Option(
      names = "--rows",
      split = ",",
      description =
          "Such as exact12, words4k2, han2, read100k5, wholek1; or the sets text, names, chinese, genome.")
  private List<String> rowNames = List.of("text");

  @Option(names = "--peers", split = ",", description = "Any of grams, fuzzy and scan; or none.")
  private Set<Peer> peers = Set.of(Peer.GRAMS, Peer.FUZZY, Peer.SCAN);

  @Option(names = "--scanned", description = "How many of a row's queries the full scan runs.")
  private int scanned = 10;

  @Option(names = "--count-only", description = "Do not time the top ten.")
  private boolean countOnly;

  @Option(names = "--gram-size", description = "Gramsieve's gram size, if not its default.")
  private @Nullable Integer gramSize;

  @Option(names = "--repeat", description = "Index the corpus this many times over.")
  private int repeat = 1;

  @Option(names = "--threads", description = "Also run Gramsieve on this many threads.")
  private int threads = 1;

  /**
   * A row, ready to run.
   *
   * @param contestants Gramsieve, and then its peers
   */
  private record Row(QueryShape shape, List<Sample> samples, List<Contestant> contestants) {}

  public static void main(String[] args) {
    Launcher.run(new QueriesBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    List<QueryShape> shapes = QueryShape.parse(rowNames);
    Corpus corpus = Corpus.load(options.corpus).repeated(repeat);
    options.announce(corpus);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (indexes) {
      QueryCutter cutter = new QueryCutter(corpus, indexes::isLive);
      List<Row> rows = prepare(corpus, shapes, cutter, pool);
      indexes.printSizes();
      // All rows are checked, and then warm up, before any is timed: each meets the same compiled
      // code, and none meets code that a check has just made the JIT throw away.
      List<int[]> missed = new ArrayList<>();
      for (Row row : rows) {
        missed.add(check(row));
      }
      for (Row row : rows) {
        List<Sample> others = cutter.cut(row.shape, Metric.EDIT, options.queries, ~options.seed);
        for (Contestant contestant : row.contestants) {
          Timings.warmUp(options.warmUp, others, sample -> contestant.count(sample.pattern()));
          if (!countOnly) {
            Timings.warmUp(options.warmUp, others, sample -> contestant.topTen(sample.pattern()));
          }
        }
      }
      race(rows, missed);
      if (threads > 1) {
        throughput(rows, pool);
      }
    } finally {
      pool.shutdown();
    }
    return 0;
  }

  private List<Row> prepare(
      Corpus corpus, List<QueryShape> shapes, QueryCutter cutter, ExecutorService pool)
      throws IOException {
    SieveField field = Peers.sieveField(gramSize);
    Index index = Peers.sieveIndex(indexes, corpus, gramSize);
    IndexSearcher parallel = new IndexSearcher(index.reader(), pool);
    parallel.setQueryCache(null);
    List<byte[]> folded =
        peers.contains(Peer.SCAN) ? FullScan.fold(corpus, indexes::isLive) : List.of();
    List<Row> rows = new ArrayList<>();
    for (QueryShape shape : shapes) {
      int k = shape.edits();
      Function<String, Query> query = pattern -> shape.query(field, pattern);
      List<Contestant> contestants = new ArrayList<>();
      contestants.add(new Indexed("gramsieve", index.searcher(), query));
      if (threads > 1) {
        contestants.add(new Indexed("gramsieve, executor", parallel, query));
      }
      addLucenePeer(corpus, shape, contestants);
      if (peers.contains(Peer.SCAN) && shape.unit() != Unit.WHOLE) {
        contestants.add(new FullScan(folded, k, EditCosts.PLAIN));
      }
      rows.add(
          new Row(
              shape, cutter.cut(shape, Metric.EDIT, options.queries, options.seed), contestants));
    }
    return rows;
  }

  private void addLucenePeer(Corpus corpus, QueryShape shape, List<Contestant> contestants)
      throws IOException {
    int n = shape.unit() == Unit.HAN ? 2 : 3;
    boolean fillsAGram = shape.unit() == Unit.WORDS || shape.length() >= n;
    int k = shape.edits();
    if (shape.unit() == Unit.WHOLE) {
      if (peers.contains(Peer.FUZZY)) {
        Index index = Peers.keywordIndex(indexes, corpus);
        contestants.add(new Indexed("fuzzy value", index.searcher(), p -> Peers.fuzzyTerm(p, k)));
      }
    } else if (k == 0 && fillsAGram && peers.contains(Peer.GRAMS)) {
      Index index = Peers.gramIndex(indexes, corpus, n);
      contestants.add(new Indexed(index.name(), index.searcher(), p -> Peers.gramPhrase(p, n)));
    } else if (k > 0 && shape.unit() == Unit.WORDS && peers.contains(Peer.FUZZY)) {
      IndexSearcher words = Peers.wordIndex(indexes, corpus).searcher();
      contestants.add(new Indexed(FUZZY_PHRASE, words, p -> Peers.fuzzyPhrase(p, k)));
      if (shape.length() == 1 && k <= FuzzyQuery.defaultMaxEdits) {
        contestants.add(new Indexed(FUZZY_WORD, words, p -> Peers.fuzzyTerm(p, k)));
      }
    }
  }

  private void race(List<Row> rows, List<int[]> missed) throws IOException {
    Table table =
        new Table(
            "row",
            "contestant",
            "top ten",
            "median",
            "p99",
            "ratio",
            "count",
            "median",
            "p99",
            "ratio",
            "hits",
            "missed");
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      List<Timings> counts = time(row, c -> sample -> c.count(sample.pattern()));
      List<Timings> tops = countOnly ? null : time(row, c -> sample -> c.topTen(sample.pattern()));
      for (int c = 0; c < counts.size(); c++) {
        List<Object> cells = new ArrayList<>(List.of(row.shape, row.contestants.get(c).name()));
        cells.addAll(tops == null ? List.of("", "", "", "") : figures(tops, c));
        cells.addAll(figures(counts, c));
        cells.add(counts.get(c).meanResult());
        cells.add(missed.get(r)[c] + "/" + counts.get(c).results().length);
        table.row(cells.toArray());
      }
    }
    table.print(
        "Milliseconds, the mean first; a ratio is this contestant's mean over Gramsieve's on the"
            + " same queries");
  }

  private static List<Object> figures(List<Timings> all, int contestant) {
    Timings own = all.get(contestant);
    double ratio = own.mean() / all.get(0).first(own.results().length).mean();
    return List.of(own.mean(), own.median(), own.p99(), contestant == 0 ? "" : ratio);
  }

  private List<Sample> samplesOf(Row row, Contestant contestant) {
    int count = contestant instanceof FullScan ? Math.max(1, scanned) : row.samples.size();
    return row.samples.subList(0, Math.min(count, row.samples.size()));
  }

  /** The peers on an index of words match whole words only. All others must agree. */
  private static boolean mustAgree(Contestant contestant) {
    return !contestant.name().equals(FUZZY_PHRASE) && !contestant.name().equals(FUZZY_WORD);
  }

  /** Compares the documents found, and returns how often each contestant missed the source. */
  private int[] check(Row row) throws IOException {
    int[] missed = new int[row.contestants.size()];
    for (int s = 0; s < row.samples.size(); s++) {
      Sample sample = row.samples.get(s);
      BitSet ours = row.contestants.get(0).docs(sample.pattern());
      for (int c = 0; c < missed.length; c++) {
        Contestant contestant = row.contestants.get(c);
        if (s < samplesOf(row, contestant).size()) {
          BitSet docs = c == 0 ? ours : contestant.docs(sample.pattern());
          missed[c] += docs.get(sample.doc()) ? 0 : 1;
          if (mustAgree(contestant) && !docs.equals(ours)) {
            docs.xor(ours);
            throw new IllegalStateException(
                String.format(
                    Locale.ROOT,
                    "%s: gramsieve and %s disagree on document %d for %s",
                    row.shape,
                    contestant.name(),
                    docs.nextSetBit(0),
                    sample));
          }
        }
      }
    }
    return missed;
  }

  private List<Timings> time(Row row, Function<Contestant, Timings.Task<Sample>> task)
      throws IOException {
    List<Contestant> indexed = row.contestants.stream().filter(Indexed.class::isInstance).toList();
    List<Timings> all =
        new ArrayList<>(
            Timings.race(options.seconds, row.samples, indexed.stream().map(task).toList()));
    for (Contestant scan : row.contestants.subList(indexed.size(), row.contestants.size())) {
      all.add(Timings.measure(options.seconds, samplesOf(row, scan), task.apply(scan)));
    }
    for (int c = 1; c < all.size(); c++) {
      if (mustAgree(row.contestants.get(c))) {
        all.get(0).first(all.get(c).results().length).requireSameResults(all.get(c));
      }
    }
    return all;
  }

  /** An executor splits one query by segments. Here each thread runs whole queries instead. */
  private void throughput(List<Row> rows, ExecutorService pool)
      throws InterruptedException, ExecutionException {
    Table table = new Table("row", "1 thread", threads + " threads", "ratio");
    for (Row row : rows) {
      double one = queriesPerSecond(row, 1, pool);
      double many = queriesPerSecond(row, threads, pool);
      table.row(row.shape, one, many, many / one);
    }
    table.print("Gramsieve's counts a second, with each thread running queries of its own");
  }

  private double queriesPerSecond(Row row, int clients, ExecutorService pool)
      throws InterruptedException, ExecutionException {
    Callable<Double> client =
        () -> {
          long start = System.nanoTime();
          long done = 0;
          do {
            for (Sample sample : row.samples) {
              Timings.sink = row.contestants.get(0).count(sample.pattern());
              done++;
            }
          } while (Timings.secondsSince(start) < options.seconds);
          return done / Timings.secondsSince(start);
        };
    double total = 0;
    for (Future<Double> rate : pool.invokeAll(Collections.nCopies(clients, client))) {
      total += rate.get();
    }
    return total;
  }
}
