package org.gramsieve.match.spi;

import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.text.Unicode;

/**
 * What each edit costs: a metric, and the cheaper edits of a cost table. Costs are whole numbers of
 * billionths of an edit, so that three edits of 0.1 fit a budget of 0.3.
 *
 * @param rules the folded rows of the table, once for each direction
 * @param exactDigits whether only a rule may insert, delete, replace or swap a digit. This only
 *     takes matches away, so a filter or a screen may disregard it.
 */
@Internal
public record EditCosts(Metric metric, List<Rule> rules, boolean exactDigits) {
  /** The cost of one ordinary edit. */
  public static final long ONE = 1_000_000_000L;

  /** The cost of an edit that is not allowed. It exceeds any budget, and two of it fit a long. */
  public static final long FORBIDDEN = Long.MAX_VALUE / 2;

  /** The Levenshtein distance. */
  public static final EditCosts PLAIN = new EditCosts(Metric.EDIT, List.of());

  /**
   * Reading {@code text} where the pattern has {@code pattern}. One of the two may be empty.
   *
   * @hidden
   */
  @Internal
  public record Rule(int[] pattern, int[] text, long cost) {
    /** Returns whether {@code codePoints[from, end)} ends with this side of a rule. */
    public static boolean endsAt(int[] side, int[] codePoints, int from, int end) {
      if (side.length > end - from) {
        return false;
      }
      for (int back = 1; back <= side.length; back++) {
        if (side[side.length - back] != codePoints[end - back]) {
          return false;
        }
      }
      return true;
    }
  }

  /** Indexes the rules, unless they are those of other costs, whose index is then shared. */
  public EditCosts {
    rules = RuleIndex.of(rules);
  }

  /** Describes costs under which digits are edited as all other characters are. */
  public EditCosts(Metric metric, List<Rule> rules) {
    this(metric, rules, false);
  }

  /** Returns these costs with digits that are exact, or not. */
  public EditCosts withExactDigits(boolean exact) {
    return new EditCosts(metric, rules, exact);
  }

  /** Returns what inserting or deleting a code point costs, or {@link #FORBIDDEN}. */
  public long insertOrDelete(int codePoint) {
    return metric == Metric.HAMMING || isFixed(codePoint) ? FORBIDDEN : ONE;
  }

  /** Returns what reading one code point for another costs, or {@link #FORBIDDEN}. */
  public long replace(int wanted, int read) {
    return wanted == read ? 0 : Math.max(replace(wanted), replace(read));
  }

  /** Returns the least that a replacement costs which has this code point on either side. */
  public long replace(int codePoint) {
    return metric == Metric.INDEL || isFixed(codePoint) ? FORBIDDEN : ONE;
  }

  /** Returns what exchanging two neighbours costs, or {@link #FORBIDDEN}. */
  public long swap(int first, int second) {
    return metric != Metric.SWAP || isFixed(first) || isFixed(second) ? FORBIDDEN : ONE;
  }

  private boolean isFixed(int codePoint) {
    return exactDigits && Unicode.isDigit(codePoint);
  }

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
