package org.gramsieve.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReader;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.bench.QueryShape.Unit;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Metric;
import org.gramsieve.search.plan.StepTimes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Measures the steps of a search, beside the times that the planner assumes for them. */
@Command(name = "bench/run costs")
public final class CostsBench implements Callable<Integer> {
  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  public static void main(String[] args) {
    Launcher.run(new CostsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(options.corpus);
    options.announce(corpus);
    Table table = new Table("step", "assumed", "measured");
    try (indexes) {
      LeafReader segment =
          Peers.sieveIndex(indexes, corpus, null).reader().leaves().get(0).reader();
      FieldFormat format = new FieldFormat(Peers.FIELD, Grams.DEFAULT_SIZE, QueryCutter.FOLDING);
      QueryShape shape = new QueryShape(Unit.EXACT, 2 * Grams.DEFAULT_SIZE, 0);
      List<int[]> texts =
          new QueryCutter(corpus, indexes::isLive)
              .cut(shape, Metric.EDIT, options.queries, options.seed).stream()
                  .map(sample -> sample.pattern().codePoints().toArray())
                  .toList();
      for (StepTimes.Step step : new StepTimes(segment, format).steps()) {
        Timings.warmUp(options.warmUp, texts, step.task()::run);
        Timings timings = Timings.measure(options.seconds, texts, step.task()::run);
        table.row(step.name(), step.assumed(), 1e6 * timings.mean() / timings.meanResult());
      }
    }
    table.print("Nanoseconds; PART and NEXT_PART also copy the text, which the model counts apart");
    return 0;
  }
}
