package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.SieveField;
import org.gramsieve.bench.Contestant.Indexed;
import org.gramsieve.bench.Indexes.Index;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races a lean field against a default one. Both indexes also store the text. */
@Command(name = "bench/run lean")
public final class LeanBench implements Callable<Integer> {
  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Option(
      names = "--rows",
      split = ",",
      description = "As for queries; also list100, list100k1, wildcard, regexp, passage.")
  private List<String> rowNames =
      List.of("exact24", "exact12", "exact8", "exact6", "exact24k1", "words4k3", "list100");

  @Option(names = "--piece-lengths", split = ",", description = "A lean field for each.")
  private List<Integer> pieceLengths = List.of(8);

  @Option(names = "--gram-size", description = "Of the lean fields, if not their default.")
  private @Nullable Integer gramSize;

  @Option(names = "--scanned", description = "A row's most queries that may read all the text.")
  private int scanned = 2;

  private record Field(String name, SieveField field, Index index) {}

  public static void main(String[] args) {
    Launcher.run(new LeanBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    List<QueryRow> rows = rowNames.stream().map(QueryRow::parse).toList();
    Corpus corpus = Corpus.load(options.corpus);
    options.announce(corpus);
    try (indexes) {
      Field plain = open("default", SieveField.of(Peers.FIELD), corpus);
      List<Field> leans = new ArrayList<>();
      for (int length : pieceLengths) {
        SieveField.Builder field = SieveField.builder(Peers.FIELD).lean().pieceLength(length);
        leans.add(
            gramSize == null
                ? open("lean-" + length, field.build(), corpus)
                : open(
                    "lean-" + length + "-" + gramSize, field.gramSize(gramSize).build(), corpus));
      }
      printSizes(corpus, plain, leans);
      QueryCutter cutter = new QueryCutter(corpus, indexes::isLive);

      Table table =
          new Table(
              "row",
              "field",
              "queries",
              "read all",
              "hits",
              "top ten",
              "default",
              "ratio",
              "of medians",
              "count",
              "default",
              "ratio",
              "of medians");
      for (QueryRow row : rows) {
        for (Field lean : leans) {
          race(row, cutter, plain, lean, table);
        }
      }
      table.print("Mean milliseconds; a ratio is the lean field's time over the default field's");
    }
    return 0;
  }

  private Field open(String name, SieveField field, Corpus corpus) throws IOException {
    Index index =
        indexes.open(
            name + "-stored",
            corpus,
            new KeywordAnalyzer(),
            (document, text) -> {
              field.addTo(document, text);
              document.add(new StoredField(Peers.FIELD, text));
            });
    return new Field(name, field, index);
  }

  private static void printSizes(Corpus corpus, Field plain, List<Field> leans) throws IOException {
    double text =
        corpus.texts().stream()
            .mapToLong(one -> UnicodeUtil.calcUTF16toUTF8Length(one, 0, one.length()))
            .sum();
    Table table =
        new Table(
            "field", "own MB", "over text", "stored over text", "build, s", "default over it");
    List<Field> all = new ArrayList<>(leans);
    all.add(0, plain);
    for (Field field : all) {
      Index index = field.index;
      long stored = 0;
      for (String file : index.reader().getIndexCommit().getFileNames()) {
        stored += file.matches(".*\\.fd[mtx]") ? index.reader().directory().fileLength(file) : 0;
      }
      long own = index.bytes() - stored;
      table.row(
          field.name,
          own / 1e6,
          own / text,
          stored / text,
          index.seconds(),
          plain.index.seconds() / index.seconds());
    }
    table.print("Indexes; the text is measured in UTF-8, and a build includes storing it");
  }

  private void race(QueryRow row, QueryCutter cutter, Field plain, Field lean, Table table)
      throws IOException {
    List<String> all = row.patterns(cutter, options.queries, options.seed);
    List<String> others = row.patterns(cutter, options.queries, ~options.seed);
    List<String> readAll =
        all.stream().filter(p -> row.query(lean.field, p).readsAllText()).toList();
    // A row is cut short before its first query too many that reads all the text.
    List<String> patterns =
        readAll.size() <= scanned
            ? all
            : all.subList(0, Math.max(1, all.indexOf(readAll.get(scanned))));
    List<Contestant> both = List.of(contestant(row, lean), contestant(row, plain));
    Contestant.requireSameDocs(both, patterns);
    List<Timings> tops = time(both, contestant -> contestant::topTen, patterns, others);
    List<Timings> counts = time(both, contestant -> contestant::count, patterns, others);
    List<Object> cells = new ArrayList<>(List.of(row.name(), lean.name, patterns.size()));
    cells.add(100 * readAll.size() / all.size() + "%");
    cells.add(counts.get(0).meanResult());
    for (List<Timings> times : List.of(tops, counts)) {
      Timings own = times.get(0);
      Timings other = times.get(1);
      cells.addAll(
          List.of(
              own.mean(), other.mean(), own.mean() / other.mean(), own.median() / other.median()));
    }
    table.row(cells.toArray());
  }

  private static Contestant contestant(QueryRow row, Field field) {
    return new Indexed(field.name, field.index.searcher(), p -> row.query(field.field, p));
  }

  private List<Timings> time(
      List<Contestant> both,
      Function<Contestant, Timings.Task<String>> task,
      List<String> patterns,
      List<String> others)
      throws IOException {
    List<Timings.Task<String>> tasks = both.stream().map(task).toList();
    for (Timings.Task<String> one : tasks) {
      Timings.warmUp(options.warmUp, others, one);
    }
    List<Timings> times = Timings.race(options.seconds, patterns, tasks);
    times.get(0).requireSameResults(times.get(1));
    return times;
  }
}
