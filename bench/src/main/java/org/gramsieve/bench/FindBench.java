package org.gramsieve.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.gramsieve.SieveField;
import org.gramsieve.bench.QueryCutter.Sample;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.search.Occurrence;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races {@code find}, which needs no index, against {@link String#indexOf} on English text. That
 * peer neither folds nor allows edits: it is the yardstick for how fast this machine reads.
 */
@Command(name = "bench/run find")
public final class FindBench implements Callable<Integer> {
  @Mixin private final RaceOptions options = new RaceOptions();

  @Option(names = "--length", description = "Characters in a pattern.")
  private int length = 24;

  @Option(names = "-k", description = "Edits.")
  private int edits = 3;

  @Option(names = "--value-size", description = "Characters that one call of find is given.")
  private int valueSize = 1_000_000;

  public static void main(String[] args) {
    Launcher.run(new FindBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(options.corpus);
    String text = corpus.english();
    List<String> values =
        IntStream.iterate(0, at -> at < text.length(), at -> at + valueSize)
            .mapToObj(at -> text.substring(at, Math.min(text.length(), at + valueSize)))
            .toList();
    List<String> folded = values.stream().map(QueryCutter::fold).toList();
    System.out.printf(
        "%s: %,d characters in %d values%n", corpus.name(), text.length(), values.size());

    QueryCutter cutter = new QueryCutter(new Corpus(corpus.name(), values), doc -> true);
    QueryShape shape = new QueryShape(QueryShape.Unit.EXACT, length, edits);
    List<Sample> exact =
        cutter.cut(shape.withoutEdits(), Metric.EDIT, options.queries, options.seed);
    List<Sample> typed = cutter.cut(shape, Metric.EDIT, options.queries, options.seed);
    SieveField field = SieveField.of(Peers.FIELD);
    FullScan scan =
        new FullScan(
            folded.stream().map(value -> value.getBytes(StandardCharsets.UTF_8)).toList(),
            edits,
            EditCosts.PLAIN);
    List<Timings.Task<Integer>> tasks =
        List.of(
            i -> folded.stream().mapToLong(value -> count(value, exact.get(i).pattern())).sum(),
            i -> field.contains(exact.get(i).pattern()).find(values).size(),
            i ->
                field.approximate(typed.get(i).pattern(), edits).find(values).stream()
                    .mapToInt(Occurrence::value)
                    .distinct()
                    .count());
    List<Integer> all = IntStream.range(0, options.queries).boxed().toList();
    for (Timings.Task<Integer> task : tasks) {
      Timings.warmUp(2 * options.warmUp, all, task);
    }
    List<Timings> timings = Timings.race(options.seconds, all, tasks);
    timings.get(0).requireSameResults(timings.get(1));
    timings
        .get(2)
        .requireSameResults(Timings.measure(0, all, i -> scan.count(typed.get(i).pattern())));

    List<String> names = List.of("String.indexOf", "find, exact", "find, k=" + edits);
    Table table = new Table("contestant", "MB/s", "median query, MB/s", "share of indexOf");
    for (int i = 0; i < names.size(); i++) {
      Timings own = timings.get(i);
      table.row(
          names.get(i),
          text.length() / own.mean() / 1000,
          text.length() / own.median() / 1000,
          timings.get(0).mean() / own.mean());
    }
    table.print("Patterns of " + length + " characters; the time of find includes folding");
    return 0;
  }

  private static long count(String text, String pattern) {
    long count = 0;
    for (int at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) {
      count++;
    }
    return count;
  }
}
