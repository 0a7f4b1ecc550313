package org.gramsieve.match.verify;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;

/**
 * The edit-distance table under a cost table or with exact digits, where diagonals give no short
 * cut. It is filled a column at a time, and only in the band of rows that can still be within the
 * budget (Ukkonen's cut-off). It keeps as many columns as the longest rule looks back.
 */
final class WeightedTable implements Distances {
  private static final long BEYOND = EditCosts.FORBIDDEN;

  private final Checkpoint checkpoint;
  private FuzzyPattern pattern = new FuzzyPattern(new int[0], 0, EditCosts.PLAIN);
  private int[] text = new int[0];
  private boolean swaps;

  /** The most rows, and the most columns, that one edit crosses. */
  private int rowStep;

  private int columnStep;

  /** A ring of columns. In each, only the rows {@code [lows, highs]} are set. */
  private long[][] columns = new long[0][];

  private int[] lows = new int[0];
  private int[] highs = new int[0];

  WeightedTable(Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
  }

  @Override
  public void load(FuzzyPattern pattern, int[] text, int length) {
    this.pattern = pattern;
    this.text = text;
    swaps = pattern.costs().metric() == Metric.SWAP;
    rowStep = 2;
    columnStep = 2;
    for (int row = 0; row <= pattern.length(); row++) {
      for (Rule rule : pattern.rulesEndingAt(row)) {
        rowStep = Math.max(rowStep, rule.pattern().length);
        columnStep = Math.max(columnStep, rule.text().length);
      }
    }
    if (columns.length <= columnStep || columns[0].length <= pattern.length()) {
      columns = new long[Integer.highestOneBit(columnStep) * 2][pattern.length() + 1];
      lows = new int[columns.length];
      highs = new int[columns.length];
    }
  }

  @Override
  public void solve(
      int firstStart,
      int lastStart,
      IntPredicate mayStart,
      int to,
      long budget,
      Listener listener) {
    int m = pattern.length();
    lastStart = Math.min(lastStart, to - pattern.minLength());
    Arrays.fill(lows, Integer.MAX_VALUE);
    Arrays.fill(highs, -1);
    for (int j = firstStart; j <= to && budget >= 0; j++) {
      boolean starts = j <= lastStart && mayStart.test(j);
      int low = starts ? 0 : Integer.MAX_VALUE;
      int high = starts ? 0 : -1;
      for (int back = 1; back <= columnStep; back++) {
        low = Math.min(low, lows[slot(j - back)]);
        high = Math.max(high, highs[slot(j - back)]);
      }
      if (high < 0 && j >= lastStart) {
        return;
      }
      int slot = slot(j);
      lows[slot] = Integer.MAX_VALUE;
      highs[slot] = -1;
      int i = low;
      for (; i <= Math.min(m, high + rowStep); i++) {
        long cost = i == 0 && starts ? 0 : cheapestWayTo(i, j, j - firstStart);
        columns[slot][i] = cost;
        if (cost <= budget) {
          lows[slot] = Math.min(lows[slot], i);
          highs[slot] = i;
          high = Math.max(high, i);
        }
      }
      checkpoint.spend(8L * (i - low + 1));
      if (highs[slot] == m) {
        budget = listener.reached(j, columns[slot][m], budget);
      }
    }
  }

  private long cheapestWayTo(int i, int j, int textBefore) {
    int[] wanted = pattern.codePoints();
    EditCosts costs = pattern.costs();
    long best = i > 0 ? cell(i - 1, j) + costs.insertOrDelete(wanted[i - 1]) : BEYOND;
    if (textBefore > 0) {
      best = Math.min(best, cell(i, j - 1) + costs.insertOrDelete(text[j - 1]));
    }
    if (i > 0 && textBefore > 0) {
      best = Math.min(best, cell(i - 1, j - 1) + costs.replace(wanted[i - 1], text[j - 1]));
    }
    if (swaps && i > 1 && textBefore > 1) {
      if (wanted[i - 1] == text[j - 2] && wanted[i - 2] == text[j - 1]) {
        best = Math.min(best, cell(i - 2, j - 2) + costs.swap(text[j - 2], text[j - 1]));
      }
    }
    for (Rule rule : pattern.rulesEndingAt(i)) {
      int[] read = rule.text();
      if (read.length <= textBefore && endsAt(read, j)) {
        best = Math.min(best, cell(i - rule.pattern().length, j - read.length) + rule.cost());
      }
    }
    return Math.min(best, BEYOND);
  }

  private boolean endsAt(int[] read, int j) {
    for (int back = 1; back <= read.length; back++) {
      if (read[read.length - back] != text[j - back]) {
        return false;
      }
    }
    return true;
  }

  private long cell(int i, int j) {
    int slot = slot(j);
    return i >= lows[slot] && i <= highs[slot] ? columns[slot][i] : BEYOND;
  }

  private int slot(int j) {
    return j & (columns.length - 1);
  }
}
