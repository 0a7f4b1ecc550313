package org.gramsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Scans a corpus with {@code find} for a list of two-word names, with edits and without. Names that
 * are made of the corpus' own capitalised words are the hard case, as their pieces are everywhere.
 */
@Command(name = "bench/run names")
public final class NamesBench implements Callable<Integer> {
  private static final Pattern NAME = Pattern.compile("(?<!\\p{L})[A-Z][a-z]{2,}(?!\\p{L})");

  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  private String corpus = Corpus.EUROPARL;

  @Option(names = "--documents", description = "Use only this many documents.")
  private int documents = Integer.MAX_VALUE;

  @Option(names = "--words", description = "A word list, whose capitalised words make more names.")
  private @Nullable Path words;

  @Option(names = "--names", description = "How many names a list has.")
  private int names = 10_000;

  @Option(names = "-k", description = "The most edits.")
  private int maxEdits = 2;

  @Option(names = "--metric", description = "How edits are counted.")
  private Metric metric = Metric.EDIT;

  @Option(names = "--costs", description = "The name of a built-in cost table.")
  private @Nullable String costs;

  @Option(names = "--seed", description = "Picks the names.")
  private long seed = 1;

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one round at least.")
  private double seconds = 3;

  public static void main(String[] args) {
    Launcher.run(new NamesBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus loaded = Corpus.load(corpus).first(documents);
    Map<String, Stream<String>> sources = new LinkedHashMap<>();
    if (words != null) {
      sources.put(
          "the word list", Files.readAllLines(words).stream().filter(NAME.asMatchPredicate()));
    }
    sources.put(
        "the corpus",
        loaded.texts().stream()
            .flatMap(text -> NAME.matcher(text).results())
            .map(MatchResult::group));
    Table table =
        new Table("names from", "exact, MB/s", "matches", "with edits", "matches", "ratio");
    for (Map.Entry<String, Stream<String>> source : sources.entrySet()) {
      List<String> parts = source.getValue().distinct().toList();
      Random random = new Random(seed);
      List<String> list =
          Stream.generate(() -> pick(parts, random) + " " + pick(parts, random))
              .limit(names)
              .toList();
      KeywordsQuery exact = SieveField.of(Peers.FIELD).keywords(list);
      KeywordsQuery plain = exact.maxEdits(maxEdits).metric(metric);
      KeywordsQuery near = costs == null ? plain : plain.costs(CostTable.named(costs));
      Timings.warmUp(
          seconds / 2,
          loaded.texts(),
          text -> (long) exact.find(text).size() + near.find(text).size());
      List<Timings> scans =
          Timings.race(
              seconds,
              List.of(loaded.texts()),
              List.of(t -> KeywordsBench.count(exact, t), t -> KeywordsBench.count(near, t)));
      table.row(
          source.getKey(),
          loaded.characters() / 1e3 / scans.get(0).mean(),
          scans.get(0).results()[0],
          loaded.characters() / 1e3 / scans.get(1).mean(),
          scans.get(1).results()[0],
          scans.get(0).mean() / scans.get(1).mean());
    }
    table.print(loaded + "; a ratio is the speed with edits over that without");
    return 0;
  }

  private static String pick(List<String> parts, Random random) {
    return parts.get(random.nextInt(parts.size()));
  }
}
