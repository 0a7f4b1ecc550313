package org.gramsieve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.SieveField;
import org.gramsieve.bench.QueryCutter.Sample;
import org.gramsieve.match.Metric;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Races {@code find} against native {@link Hyperscan}, one document at a time and ignoring case.
 * Gramsieve gets strings, folds them and returns occurrences. The peer gets bytes and only counts.
 * It cannot take a run of white space for one space, so for patterns with edits it gets text that
 * is already folded. Characters beyond ASCII become "?" for both.
 */
@Command(name = "bench/run hyperscan")
public final class HyperscanBench implements Callable<Integer> {
  private static final SieveField FIELD = SieveField.of(Peers.FIELD);

  @Mixin private final KeywordLists lists = new KeywordLists();

  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  private String corpus = Corpus.EUROPARL;

  @Option(names = "--length", description = "Characters in a pattern.")
  private int length = 24;

  @Option(names = "-k", split = ",", description = "Edits, of at least 1.")
  private List<Integer> edits = List.of(1, 3);

  @Option(names = "--patterns", description = "How many patterns a row with edits has.")
  private int patterns = 10;

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one round at least.")
  private double seconds = 3;

  public static void main(String[] args) {
    Launcher.run(new HyperscanBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Corpus loaded = Corpus.load(corpus);
    List<String> texts =
        Corpus.inMemoryOrder(loaded.texts().stream().map(t -> t.replaceAll("\\P{ASCII}", "?")));
    Corpus ascii = new Corpus(loaded.name(), texts);
    Table table = new Table("search", "matches", "MB/s", "Hyperscan", "ratio");
    try (Hyperscan peer = new Hyperscan()) {
      peer.load(texts);
      for (List<String> keywords : lists.draw(texts)) {
        KeywordsQuery query = FIELD.keywords(keywords);
        Result result =
            race(peer.search(keywords, 0), q -> KeywordsBench.count(query, texts), query, seconds);
        addRow(table, keywords.size() + " keywords", ascii, List.of(result));
      }
      peer.load(texts.stream().map(QueryCutter::fold).toList());
      QueryCutter cutter = new QueryCutter(ascii, doc -> true);
      for (int k : patterns > 0 ? edits : List.<Integer>of()) {
        QueryShape shape = new QueryShape(QueryShape.Unit.EXACT, length, k);
        List<Result> results = new ArrayList<>();
        for (Sample sample : cutter.cut(shape, Metric.EDIT, patterns, lists.seed)) {
          results.add(
              race(
                  peer.search(List.of(sample.pattern()), k),
                  query -> texts.stream().filter(text -> !query.find(text).isEmpty()).count(),
                  FIELD.approximate(sample.pattern(), k),
                  seconds / patterns));
        }
        addRow(table, length + " characters, k=" + k, ascii, results);
      }
    }
    table.print(ascii + "; a ratio is the peer's time over ours");
    return 0;
  }

  /** One search's count, and the median milliseconds of each side. */
  private record Result(long matches, double ours, double peer) {}

  /** The two take turns, after a round each that is not timed. */
  private static Result race(
      Hyperscan.Search peer, Timings.Task<SieveQuery> task, SieveQuery query, double seconds)
      throws IOException {
    try (peer) {
      long matches = peer.round().results()[0];
      Timings.warmUp(seconds / 2, List.of(query), task);
      List<Timings> ours = new ArrayList<>();
      List<Timings> theirs = new ArrayList<>();
      long start = System.nanoTime();
      do {
        Timings own = Timings.measure(0, List.of(query), task);
        Timings other = peer.round();
        own.requireSameResults(other);
        ours.add(own);
        theirs.add(other);
      } while (Timings.secondsSince(start) < 2 * seconds);
      return new Result(matches, median(ours), median(theirs));
    }
  }

  private static double median(List<Timings> rounds) {
    rounds.sort(Comparator.comparingDouble(Timings::mean));
    return rounds.get(rounds.size() / 2).mean();
  }

  private static void addRow(Table table, String name, Corpus corpus, List<Result> results) {
    double ours = results.stream().mapToDouble(Result::ours).sum();
    double peer = results.stream().mapToDouble(Result::peer).sum();
    double kilobytes = results.size() * (corpus.characters() / 1e3);
    long matches = results.stream().mapToLong(Result::matches).sum();
    table.row(name, matches, kilobytes / ours, kilobytes / peer, peer / ours);
  }
}
