package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.search.IndexSearcher;
import org.gramsieve.SieveField;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races {@code wildcard} and {@code regexp} against a trigram filter and Lucene's automaton. */
@Command(name = "bench/run expressions")
public final class ExpressionsBench implements Callable<Integer> {
  private static final int TRIES_FOR_A_QUERY = 2_000;

  /** A kind of query. Its words A and B stand in that order in a random document. */
  private enum Row {
    WILDCARD("*A*B*", 3),
    SUFFIX("A[a-z]* [a-z]+", 6),
    PREFIX("[a-z0-9]+[ _]A", 6),
    NEAR("A.{0,12}B", 6);

    private final String template;
    private final int leastLetters;

    Row(String template, int leastLetters) {
      this.template = template;
      this.leastLetters = leastLetters;
    }
  }

  /** A query as Gramsieve and as the peer take it. */
  private record Sample(String pattern, String regexp, List<String> words) {}

  @Mixin private final RaceOptions options = new RaceOptions();
  @Mixin private final Indexes indexes = new Indexes();

  @Option(names = "--rows", split = ",", description = "Any of wildcard, suffix, prefix and near.")
  private List<Row> rows = List.of(Row.values());

  public static void main(String[] args) {
    Launcher.run(new ExpressionsBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(options.corpus);
    options.announce(corpus);
    try (indexes) {
      SieveField field = SieveField.of(Peers.FIELD);
      IndexSearcher searcher = Peers.sieveIndex(indexes, corpus, "gramsieve", field).searcher();
      TrigramFilter peer = new TrigramFilter(indexes, corpus);
      indexes.printSizes();
      Table table =
          new Table("query", "gramsieve", "p99", "trigram filter", "p99", "ratio", "hits");
      // All rows warm up before any is timed, so that each meets the same compiled code.
      for (Row row : rows) {
        List<Sample> others = cut(corpus, row, ~options.seed);
        for (Timings.Task<Sample> task : tasks(row, searcher, field, peer)) {
          Timings.warmUp(options.warmUp, others, task);
        }
      }
      for (Row row : rows) {
        List<Sample> samples = cut(corpus, row, options.seed);
        List<Timings> times =
            Timings.race(options.seconds, samples, tasks(row, searcher, field, peer));
        Timings own = times.get(0);
        Timings other = times.get(1);
        own.requireSameResults(other);
        table.row(
            row.template,
            own.mean(),
            own.p99(),
            other.mean(),
            other.p99(),
            other.mean() / own.mean(),
            own.meanResult());
      }
      table.print("Mean milliseconds to make a query and count its hits");
    }
    return 0;
  }

  private static List<Timings.Task<Sample>> tasks(
      Row row, IndexSearcher searcher, SieveField field, TrigramFilter peer) {
    return List.of(
        s ->
            searcher.count(
                row == Row.WILDCARD ? field.wildcard(s.pattern) : field.regexp(s.pattern)),
        s -> peer.docs(s.regexp, s.words).cardinality());
  }

  private List<Sample> cut(Corpus corpus, Row row, long seed) {
    Random random = new Random(seed * 31 + row.name().hashCode());
    Pattern word = Pattern.compile("(?<!\\p{L})\\p{L}{" + row.leastLetters + ",}");
    List<Sample> samples = new ArrayList<>();
    for (int tries = 0; samples.size() < options.queries; tries++) {
      if (tries > TRIES_FOR_A_QUERY * (samples.size() + 1L)) {
        throw new IllegalArgumentException(corpus.name() + " has too few words for " + row);
      }
      String text = QueryCutter.fold(corpus.texts().get(random.nextInt(corpus.texts().size())));
      Matcher found = word.matcher(text);
      if (!found.find(random.nextInt(text.length() + 1))) {
        continue;
      }
      String a = found.group();
      int gap = row == Row.WILDCARD ? random.nextInt(text.length() - found.end() + 1) : 0;
      if (found.find(found.end() + gap)) {
        String b = found.group();
        String pattern = row.template.replace("A", a).replace("B", b);
        samples.add(
            new Sample(
                pattern,
                row == Row.WILDCARD ? a + ".*" + b : pattern,
                row.template.contains("B") ? List.of(a, b) : List.of(a)));
      }
    }
    return samples;
  }
}
