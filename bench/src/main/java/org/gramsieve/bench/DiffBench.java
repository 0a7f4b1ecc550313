package org.gramsieve.bench;

import java.io.IOException;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.search.Alignment;
import org.gramsieve.search.CostTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Aligns two long texts, once and with no warm-up, as the command line would. */
@Command(name = "bench/run diff")
public final class DiffBench implements Callable<Integer> {
  @Option(names = "--length", description = "Characters in a text.")
  private int length = 1_000_000;

  @Option(names = "--edits", description = "Random edits between the two.")
  private int edits = 1_000;

  @Option(names = "--seed", description = "Picks the edits.")
  private long seed = 1;

  private final Table table = new Table("text", "costs", "seconds", "distance", "steps");

  public static void main(String[] args) {
    Launcher.run(new DiffBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    String english = QueryCutter.fold(Corpus.load(Corpus.EUROPARL).english());
    String text = english.repeat(length / english.length() + 1).substring(0, length);
    SieveField field = SieveField.of(Peers.FIELD);
    for (Metric metric : Metric.values()) {
      String other = mistype(text, metric);
      String name = metric.name().toLowerCase(Locale.ROOT);
      run("English", name, text, other, () -> field.diff(text, other, metric));
    }
    String periodic = "ab".repeat(length / 2);
    String spoilt = mistype(periodic, Metric.EDIT);
    run("abab...", "edit", periodic, spoilt, () -> field.diff(periodic, spoilt));
    String other = mistype(text, Metric.EDIT);
    CostTable ocr = CostTable.named("ocr");
    run("English", "ocr", text, other, () -> field.diff(text, other, Metric.EDIT, ocr));
    table.print(String.format(Locale.ROOT, "diff: %,d characters, %,d edits", length, edits));
    return 0;
  }

  /** Makes one edit in each of as many stretches as there are edits to make. */
  private String mistype(String text, Metric metric) {
    Random random = new Random(seed);
    StringBuilder typed = new StringBuilder();
    for (long i = 0; i < edits; i++) {
      int from = (int) (i * text.length() / edits);
      int to = (int) ((i + 1) * text.length() / edits);
      typed.append(QueryCutter.mistype(text.substring(from, to), 1, metric, random));
    }
    return typed.toString();
  }

  private void run(
      String kind, String costs, String first, String second, Supplier<Alignment> diff) {
    long start = System.nanoTime();
    Alignment alignment = diff.get();
    double seconds = Timings.secondsSince(start);
    StringBuilder applied = new StringBuilder();
    for (Alignment.Step step : alignment.steps()) {
      if (step.kind() == Alignment.Kind.KEEP) {
        applied.append(first, step.patternStart(), step.patternEnd());
      } else {
        applied.append(second, step.textStart(), step.textEnd());
      }
    }
    if (alignment.distance() > edits
        || !QueryCutter.fold(applied.toString()).equals(QueryCutter.fold(second))) {
      throw new IllegalStateException("the alignment under " + costs + " is wrong");
    }
    table.row(kind, costs, seconds, String.valueOf(alignment.distance()), alignment.steps().size());
  }
}
