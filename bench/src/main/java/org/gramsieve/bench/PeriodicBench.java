package org.gramsieve.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.gramsieve.SieveField;
import org.gramsieve.search.SieveQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times the worst case: a periodic pattern in text of the same period, where every piece hits
 * everywhere and every comparison runs long. Time should grow with the text, not with the pattern.
 */
@Command(name = "bench/run periodic")
public final class PeriodicBench implements Callable<Integer> {
  @Option(names = "--length", description = "Letters in the pattern.")
  private int length = 1_000;

  @Option(names = "-k", description = "Edits.")
  private int edits = 10;

  @Option(names = "--text", description = "Letters in the shorter text.")
  private int textLength = 200_000;

  @Option(names = "--periods", split = ",", description = "The strings that repeat.")
  private List<String> periods = List.of("a", "ab", "abcabd");

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one run at least.")
  private double seconds = 0.5;

  public static void main(String[] args) {
    Launcher.run(new PeriodicBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Table table =
        new Table("period", "matches", "ms", "10 x text", "ratio", "10 x pattern", "ratio");
    for (String period : periods) {
      for (boolean matches : new boolean[] {false, true}) {
        String text = repeat(period, textLength);
        SieveQuery query = query(period, length, matches);
        Timings.warmUp(seconds, List.of(text), value -> query.find(value).size());
        double base = millis(query, text, matches);
        double longerText = millis(query, repeat(period, 10 * textLength), matches);
        double longerPattern = millis(query(period, 10 * length, matches), text, matches);
        table.row(
            period,
            matches ? "everywhere" : "nowhere",
            base,
            longerText,
            longerText / base,
            longerPattern,
            longerPattern / base);
      }
    }
    table.print("find: " + length + " letters at k=" + edits + " in " + textLength + " letters");
    return 0;
  }

  /** Spoils k letters, or one too many, with a letter that the text lacks. */
  private SieveQuery query(String period, int letters, boolean matches) {
    StringBuilder pattern = new StringBuilder(repeat(period, letters));
    int spoilt = matches ? edits : edits + 1;
    // They crowd into the second half, so that long pieces stay whole and hit everywhere.
    for (int i = 1; i <= spoilt; i++) {
      pattern.setCharAt(letters - i * (letters / 2 / spoilt), '0');
    }
    return SieveField.of(Peers.FIELD).approximate(pattern.toString(), edits);
  }

  private double millis(SieveQuery query, String text, boolean matches) throws IOException {
    Timings timings = Timings.measure(seconds, List.of(text), value -> query.find(value).size());
    if (matches != (timings.results()[0] > 0)) {
      throw new IllegalStateException("found " + timings.results()[0] + " occurrences");
    }
    return timings.mean();
  }

  private static String repeat(String period, int letters) {
    return period.repeat(letters / period.length() + 1).substring(0, letters);
  }
}
