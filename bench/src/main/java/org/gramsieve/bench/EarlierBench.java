package org.gramsieve.bench;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gramsieve.SieveField;
import org.gramsieve.bench.Contestant.Indexed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races the default field against an earlier release, in one process and on one index. */
@Command(name = "bench/run earlier")
public final class EarlierBench implements Callable<Integer> {
  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Parameters(description = "The earlier library's jar or classes, built for this Lucene.")
  private Path library = Path.of("");

  @Option(names = "--rows", split = ",", description = "As for lean.")
  private List<String> rowNames =
      List.of(
          "exact6",
          "exact12",
          "exact24",
          "words1k1",
          "words2k2",
          "words4k2",
          "words4k3",
          "words8k4",
          "list100",
          "list100k1",
          "wildcard",
          "regexp",
          "passage");

  @Option(names = "--builds", description = "Also race the building of the index.")
  private boolean builds;

  /** What a release offers, in the types of the JDK and of Lucene alone, which both share. */
  public static final class Release
      implements Function<String, Function<String, Query>>, BiConsumer<Document, String> {
    private final SieveField field = SieveField.of(Peers.FIELD);

    @Override
    public Function<String, Query> apply(String rowName) {
      QueryRow row = QueryRow.parse(rowName);
      return pattern -> row.query(field, pattern);
    }

    @Override
    public void accept(Document document, String text) {
      field.addTo(document, text);
    }
  }

  /** Takes the library from the earlier release, and defines the benchmarks anew to call it. */
  private static final class EarlierLoader extends URLClassLoader {
    EarlierLoader(Path library) throws IOException {
      super(
          new URL[] {
            library.toUri().toURL(),
            Release.class.getProtectionDomain().getCodeSource().getLocation()
          },
          Release.class.getClassLoader());
      URL front = findResource("org/gramsieve/SieveField.class");
      if (front == null || front.equals(SieveField.class.getResource("SieveField.class"))) {
        throw new IllegalArgumentException(library + " holds no other release of Gramsieve");
      }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("org.gramsieve.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  /** A row, with the present code as its first contestant. */
  private record Race(QueryRow row, List<Contestant> both) {}

  public static void main(String[] args) {
    Launcher.run(new EarlierBench(), args);
  }

  @Override
  @SuppressWarnings("unchecked") // the other loader's Release is known by its interfaces alone
  public Integer call() throws IOException, ReflectiveOperationException {
    try (indexes;
        EarlierLoader loader = new EarlierLoader(library)) {
      Object earlier = loader.loadClass(Release.class.getName()).getConstructor().newInstance();
      Corpus corpus = Corpus.load(options.corpus);
      options.announce(corpus);
      IndexSearcher searcher = Peers.sieveIndex(indexes, corpus, null).searcher();
      if (builds) {
        indexes.open(
            "earlier", corpus, new KeywordAnalyzer(), (BiConsumer<Document, String>) earlier);
        indexes.printSizes();
      }
      List<Function<String, Function<String, Query>>> releases =
          List.of(new Release(), (Function<String, Function<String, Query>>) earlier);
      List<Race> races = new ArrayList<>();
      for (String name : rowNames) {
        races.add(
            new Race(
                QueryRow.parse(name),
                releases.stream()
                    .<Contestant>map(r -> new Indexed(name, searcher, r.apply(name)))
                    .toList()));
      }
      run(races, new QueryCutter(corpus, indexes::isLive));
    }
    return 0;
  }

  /** All rows warm up before any is timed, so that each meets the same compiled code. */
  private void run(List<Race> races, QueryCutter cutter) throws IOException {
    for (Race race : races) {
      Contestant.requireSameDocs(
          race.both, race.row.patterns(cutter, options.queries, options.seed));
    }
    for (Race race : races) {
      List<String> others = race.row.patterns(cutter, options.queries, ~options.seed);
      for (Contestant one : race.both) {
        Timings.warmUp(options.warmUp, others, pattern -> one.topTen(pattern) + one.count(pattern));
      }
    }
    Table table = new Table("row", "top ten", "earlier", "ratio", "count", "earlier", "ratio");
    for (Race race : races) {
      List<String> patterns = race.row.patterns(cutter, options.queries, options.seed);
      List<Object> cells = new ArrayList<>(List.of(race.row.name()));
      cells.addAll(figures(race, patterns, one -> one::topTen));
      cells.addAll(figures(race, patterns, one -> one::count));
      table.row(cells.toArray());
    }
    table.print("Mean milliseconds; a ratio is the present time over the earlier release's");
  }

  private List<Double> figures(
      Race race, List<String> patterns, Function<Contestant, Timings.Task<String>> task)
      throws IOException {
    List<Timings> times =
        Timings.interleave(options.seconds, patterns, race.both.stream().map(task).toList());
    times.get(0).requireSameResults(times.get(1));
    return List.of(
        times.get(0).mean(), times.get(1).mean(), times.get(0).mean() / times.get(1).mean());
  }
}
