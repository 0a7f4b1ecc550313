package org.gramsieve.match.spi;

import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;

/**
 * What each edit costs: a metric, and the cheaper edits of a cost table. Costs are whole numbers of
 * billionths of an edit, so that three edits of 0.1 fit a budget of 0.3.
 *
 * @param rules the folded rows of the table, once for each direction
 */
@Internal
public record EditCosts(Metric metric, List<Rule> rules) {
  /** The cost of one ordinary edit. */
  public static final long ONE = 1_000_000_000L;

  /** The Levenshtein distance. */
  public static final EditCosts PLAIN = new EditCosts(Metric.EDIT, List.of());

  /**
   * Reading {@code text} where the pattern has {@code pattern}. One of the two may be empty.
   *
   * @hidden
   */
  @Internal
  public record Rule(int[] pattern, int[] text, long cost) {}

  /** Converts edits to a cost. It rounds down, so that three thirds fit a budget of one. */
  public static long cost(double edits) {
    double whole = Math.floor(edits);
    return ((long) whole) * ONE + (long) ((edits - whole) * ONE + 0.05);
  }

  /** Converts a cost to edits. */
  public static double edits(long cost) {
    return cost / (double) ONE;
  }

  /** Returns the score of a match of this cost, for a pattern of this many code points. */
  public static float score(int patternLength, long cost) {
    return (float) ((patternLength - edits(cost)) / patternLength);
  }
}
