package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.SieveField;
import org.gramsieve.bench.Contestant.Indexed;
import org.gramsieve.bench.QueryCutter.Sample;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.FoldedCosts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races the metrics and the built-in cost tables against one another, and each against a full scan.
 * All search for the same phrases, each with the errors that it is made for.
 */
@Command(name = "bench/run metrics")
public final class MetricsBench implements Callable<Integer> {
  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Option(names = "--row", description = "What to cut, and k for the metrics.")
  private String row = "words4k2";

  @Option(names = "--budget", description = "The budget for the cost tables.")
  private int budget = 1;

  @Option(names = "--scanned", description = "How many of the queries the full scan runs.")
  private int scanned = 10;

  private record Entry(Indexed index, FullScan scan, List<Sample> samples) {
    long count(int sample) throws IOException {
      return index.count(samples.get(sample).pattern());
    }

    long scanCount(int sample) {
      return scan.count(samples.get(sample).pattern());
    }
  }

  public static void main(String[] args) {
    Launcher.run(new MetricsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(options.corpus);
    System.out.printf(
        "%s; %d queries of %s, seed %d%n", corpus, options.queries, row, options.seed);
    try (indexes) {
      SieveField field = SieveField.of(Peers.FIELD);
      IndexSearcher searcher = Peers.sieveIndex(indexes, corpus, "gramsieve", field).searcher();
      List<byte[]> folded = FullScan.fold(corpus, indexes::isLive);
      QueryCutter cutter = new QueryCutter(corpus, indexes::isLive);
      List<Integer> all = IntStream.range(0, options.queries).boxed().toList();
      for (Entry entry : entries(field, searcher, folded, cutter, ~options.seed)) {
        Timings.warmUp(options.warmUp, all, entry::count);
        Timings.warmUp(options.warmUp, all, entry::scanCount);
      }
      race(entries(field, searcher, folded, cutter, options.seed), all);
    }
    return 0;
  }

  private List<Entry> entries(
      SieveField field,
      IndexSearcher searcher,
      List<byte[]> folded,
      QueryCutter cutter,
      long seed) {
    QueryShape shape = QueryShape.parse(row);
    int k = shape.edits();
    List<Entry> entries = new ArrayList<>();
    for (Metric metric : Metric.values()) {
      String name = metric.name().toLowerCase(Locale.ROOT) + ", k=" + k;
      entries.add(
          new Entry(
              new Indexed(name, searcher, p -> field.approximate(p, k).metric(metric)),
              new FullScan(folded, k, new EditCosts(metric, List.of())),
              cutter.cut(shape, metric, options.queries, seed)));
    }
    for (String name : CostTable.names()) {
      CostTable table = CostTable.named(name);
      EditCosts costs = FoldedCosts.of(table, Metric.EDIT, QueryCutter.FOLDING);
      Random random = new Random(seed);
      entries.add(
          new Entry(
              new Indexed(
                  name + ", budget " + budget,
                  searcher,
                  p -> field.approximate(p, budget).costs(table)),
              new FullScan(folded, budget, costs),
              cutter.cut(shape.withoutEdits(), Metric.EDIT, options.queries, seed).stream()
                  .map(s -> new Sample(misread(s.pattern(), costs, random), s.doc()))
                  .toList()));
    }
    return entries;
  }

  /** Spends as much of the budget as it can on rules, from left to right. */
  private String misread(String text, EditCosts costs, Random random) {
    List<EditCosts.Rule> rules = new ArrayList<>(costs.rules());
    Collections.shuffle(rules, random);
    long left = EditCosts.cost(budget);
    StringBuilder read = new StringBuilder(text);
    int from = 0;
    for (EditCosts.Rule rule : rules) {
      String printed = new String(rule.text(), 0, rule.text().length);
      String seen = new String(rule.pattern(), 0, rule.pattern().length);
      int at = printed.isEmpty() ? -1 : read.indexOf(printed, from);
      if (at >= 0 && rule.cost() <= left) {
        read.replace(at, at + printed.length(), seen);
        from = at + seen.length();
        left -= rule.cost();
      }
    }
    return read.toString();
  }

  private void race(List<Entry> entries, List<Integer> all) throws IOException {
    List<Timings> timings =
        Timings.race(
            options.seconds,
            all,
            entries.stream().<Timings.Task<Integer>>map(entry -> entry::count).toList());
    List<Integer> some = all.subList(0, Math.max(1, Math.min(scanned, all.size())));
    Table table =
        new Table(
            "costs",
            "mean",
            "median",
            "p99",
            "over edit",
            "scan",
            "scan over index",
            "hits",
            "missed");
    for (int e = 0; e < entries.size(); e++) {
      Entry entry = entries.get(e);
      Timings own = timings.get(e);
      Timings scan = Timings.measure(options.seconds, some, entry::scanCount);
      own.first(some.size()).requireSameResults(scan);
      int missed = 0;
      for (Sample sample : entry.samples) {
        missed += entry.index.docs(sample.pattern()).get(sample.doc()) ? 0 : 1;
      }
      table.row(
          entry.index.name(),
          own.mean(),
          own.median(),
          own.p99(),
          own.mean() / timings.get(0).mean(),
          scan.mean(),
          scan.mean() / own.first(some.size()).mean(),
          own.meanResult(),
          missed + "/" + all.size());
    }
    table.print("Milliseconds for a count");
  }
}
