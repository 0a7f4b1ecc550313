package org.gramsieve.search;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.text.AlignedText;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to turn a pattern into the text that it matched, or one text into another.
 *
 * <pre>{@code
 * String text = "The Quaterly reprot is late";
 * Occurrence found = body.approximate("quarterly report", 2).metric(Metric.SWAP).find(text).get(0);
 * found.alignment().format(found.pattern(), text); // Qua[-r-]terly rep[-or-]{+ro+}t
 * }</pre>
 *
 * <p>The steps follow one another without a gap, through all of the pattern and all of the matched
 * text. Offsets are UTF-16 and half-open, into the pattern and the text as they were given. A step
 * never splits a character: where one folds to several and only some of those change, as from
 * {@code ß} to {@code s}, the step takes in all of it. Of several equally cheap alignments, which
 * one is given is not specified.
 *
 * <p>For a keyword in {@linkplain KeywordsQuery#anyOrder any order}, the steps follow the text word
 * by word, and so jump about in the pattern. Missing words come last.
 */
public final class Alignment {
  /**
   * What a step does.
   *
   * <pre>{@code
   * body.diff("colour", "color").steps().get(1).kind(); // DELETE
   * }</pre>
   */
  public enum Kind {
    /** The two stretches differ at most in what folding ignores, so one may even be empty. */
    KEEP,
    /** The text has something else in place of the pattern's stretch. */
    REPLACE,
    /** The text has a stretch that the pattern lacks. */
    INSERT,
    /** The pattern has a stretch that the text lacks. */
    DELETE,
    /** Two neighbours have changed places. */
    SWAP
  }

  /**
   * A stretch of the pattern, and the stretch of the text that stands for it. A run of ordinary
   * edits of one kind is one step; each swap, and each use of a cheaper row of a cost table, is a
   * step of its own.
   *
   * <pre>{@code
   * for (Alignment.Step step : found.alignment().steps()) {
   *   System.out.println(step.kind() + " " + text.substring(step.textStart(), step.textEnd()));
   * }
   * }</pre>
   */
  public static final class Step {
    private final Kind kind;
    private final int patternStart;
    private final int patternEnd;
    private final int textStart;
    private final int textEnd;
    private final double cost;

    Step(Kind kind, int patternStart, int patternEnd, int textStart, int textEnd, double cost) {
      this.kind = kind;
      this.patternStart = patternStart;
      this.patternEnd = patternEnd;
      this.textStart = textStart;
      this.textEnd = textEnd;
      this.cost = cost;
    }

    /** Returns how the two stretches differ. */
    public Kind kind() {
      return kind;
    }

    /** Returns where the pattern's stretch starts. */
    public int patternStart() {
      return patternStart;
    }

    /** Returns where the pattern's stretch ends. */
    public int patternEnd() {
      return patternEnd;
    }

    /** Returns where the text's stretch starts, counted from the start of the whole value. */
    public int textStart() {
      return textStart;
    }

    /** Returns where the text's stretch ends. */
    public int textEnd() {
      return textEnd;
    }

    /** Returns the cost in edits: 0 for a kept stretch, and more for any other. */
    public double cost() {
      return cost;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Step that
          && kind == that.kind
          && patternStart == that.patternStart
          && patternEnd == that.patternEnd
          && textStart == that.textStart
          && textEnd == that.textEnd
          && Double.compare(cost, that.cost) == 0;
    }

    @Override
    public int hashCode() {
      return Objects.hash(kind, patternStart, patternEnd, textStart, textEnd, cost);
    }

    @Override
    public String toString() {
      return (kind + " [" + patternStart + ", " + patternEnd + ")")
          + (" to [" + textStart + ", " + textEnd + ") at cost " + Wording.number(cost));
    }
  }

  private final double distance;
  private final List<Step> steps;

  Alignment(double distance, List<Step> steps) {
    this.distance = distance;
    this.steps = List.copyOf(steps);
  }

  /**
   * Aligns two whole texts. Users call {@code SieveField.diff}.
   *
   * @hidden
   */
  @Internal
  public static Alignment of(
      Folding folding, String first, String second, Metric metric, @Nullable CostTable table) {
    if (first == null || second == null) {
      throw new IllegalArgumentException("a text is null; give two texts");
    }
    EditCosts costs = EditArguments.fold(EditArguments.required(metric), table, folding);
    return AlignmentBuilder.align(
        AlignedText.whole(folding.foldValue(first)),
        AlignedText.whole(folding.foldValue(second)),
        costs);
  }

  /** Returns the alignment of a match that has no edits to show. */
  static Alignment kept(int patternLength, int textStart, int textEnd) {
    return new Alignment(0, List.of(new Step(Kind.KEEP, 0, patternLength, textStart, textEnd, 0)));
  }

  /** Returns the cost of all steps together. */
  public double distance() {
    return distance;
  }

  /** Returns the steps in order. */
  public List<Step> steps() {
    return steps;
  }

  /**
   * Returns the matched text for people to read, with {@code [-what the pattern has-]} and {@code
   * {+what the text has+}} wherever the two differ.
   *
   * @param pattern the pattern, or the first text of a diff
   * @param text all of the value that was searched, or the second text of a diff
   */
  public String format(String pattern, String text) {
    return format(steps, pattern, text, UnaryOperator.identity());
  }

  static String format(List<Step> steps, String pattern, String text, UnaryOperator<String> show) {
    StringBuilder out = new StringBuilder();
    for (Step step : steps) {
      String found = show.apply(text.substring(step.textStart, step.textEnd));
      if (step.kind == Kind.KEEP) {
        out.append(found);
        continue;
      }
      if (step.kind != Kind.INSERT) {
        String wanted = show.apply(pattern.substring(step.patternStart, step.patternEnd));
        out.append("[-").append(wanted).append("-]");
      }
      if (step.kind != Kind.DELETE) {
        out.append("{+").append(found).append("+}");
      }
    }
    return out.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Alignment that
        && Double.compare(distance, that.distance) == 0
        && steps.equals(that.steps);
  }

  @Override
  public int hashCode() {
    return Objects.hash(distance, steps);
  }

  @Override
  public String toString() {
    return "distance " + Wording.number(distance) + ": " + steps;
  }
}
