package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.SieveField;
import org.gramsieve.bench.QueryCutter.Sample;
import org.gramsieve.match.Metric;
import org.gramsieve.match.text.Mechanism;
import org.gramsieve.match.text.MechanismSwitch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the rows of the main race with each optional mechanism switched off in turn. */
@Command(name = "bench/run mechanisms")
public final class MechanismsBench implements Callable<Integer> {
  private enum Search {
    TOP,
    COUNT,
    FIND
  }

  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Option(names = "--rows", split = ",", description = "As for bench/run queries.")
  private List<String> rowNames = List.of("words1k1", "words2k2", "words4k3", "words8k4");

  @Option(names = "--without", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Mechanism> mechanisms = List.of(Mechanism.values());

  @Option(names = "--search", description = "top, count, or find in a million characters.")
  private Search search = Search.TOP;

  @Option(names = "--gram-size", description = "Gramsieve's gram size, if not its default.")
  private @Nullable Integer gramSize;

  public static void main(String[] args) {
    Launcher.run(new MechanismsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(options.corpus);
    options.announce(corpus);
    List<String> headings = new ArrayList<>(List.of("row", "ms"));
    mechanisms.forEach(mechanism -> headings.add(mechanism.name()));
    Table table = new Table(headings.toArray(String[]::new));
    try (indexes) {
      QueryCutter cutter = new QueryCutter(corpus, indexes::isLive);
      for (QueryShape shape : QueryShape.parse(rowNames)) {
        Timings.Task<Sample> query = query(corpus, shape);
        List<Timings.Task<Sample>> tasks = new ArrayList<>(List.of(without(null, query)));
        mechanisms.forEach(mechanism -> tasks.add(without(mechanism, query)));
        List<Sample> samples = cutter.cut(shape, Metric.EDIT, options.queries, options.seed);
        for (Timings.Task<Sample> task : tasks) {
          Timings.warmUp(options.warmUp, samples, task);
        }
        List<Timings> timings = Timings.interleave(options.seconds, samples, tasks);
        Timings allOn = timings.get(0);
        List<Object> cells = new ArrayList<>(List.of(shape, allOn.mean()));
        for (Timings off : timings.subList(1, timings.size())) {
          allOn.requireSameResults(off);
          cells.add(off.mean() / allOn.mean());
        }
        table.row(cells.toArray());
      }
    }
    table.print("The mean time with all mechanisms, and the time without each over that");
    return 0;
  }

  private Timings.Task<Sample> query(Corpus corpus, QueryShape shape) throws IOException {
    SieveField field = Peers.sieveField(gramSize);
    if (search == Search.FIND) {
      String text = corpus.start(1_000_000);
      return sample -> shape.query(field, sample.pattern()).find(text).size();
    }
    IndexSearcher searcher = Peers.sieveIndex(indexes, corpus, gramSize).searcher();
    Contestant ours = new Contestant.Indexed("gramsieve", searcher, p -> shape.query(field, p));
    return sample ->
        search == Search.TOP ? ours.topTen(sample.pattern()) : ours.count(sample.pattern());
  }

  private static Timings.Task<Sample> without(
      @Nullable Mechanism mechanism, Timings.Task<Sample> query) {
    return sample -> {
      MechanismSwitch.allBut(mechanism);
      return query.run(sample);
    };
  }
}
