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

  /** For each row, what deleting its code point costs, and the least that replacing it does. */
  private long[] deletions = new long[0];

  private long[] replacements = new long[0];

  /**
   * For each row, a bit for each code point, modulo 64, with which a rule or a swap can end in the
   * text. At any other, only the three plain edits lead to the row.
   */
  private long[] triggers = new long[0];

  /** A ring of columns. A cell that has not been worked out is {@link #BEYOND}. */
  private Column[] columns = new Column[0];

  private static final class Column {
    final long[] cells;

    /** The rows {@code [from, to)} have been worked out. */
    int from;

    int to;

    /** The first and the last row that are within the budget. */
    int low;

    int high;

    Column(int rows) {
      cells = new long[rows];
      to = rows;
    }

    void clear() {
      Arrays.fill(cells, from, to, BEYOND);
      from = 0;
      to = 0;
      low = Integer.MAX_VALUE;
      high = -1;
    }
  }

  WeightedTable(Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
  }

  @Override
  public void load(FuzzyPattern pattern, int[] text, int length) {
    this.text = text;
    if (!pattern.equals(this.pattern)) {
      this.pattern = pattern;
      describeRows();
    }
  }

  private void describeRows() {
    int[] wanted = pattern.codePoints();
    int rows = wanted.length + 1;
    if (triggers.length < rows) {
      triggers = new long[rows];
      deletions = new long[rows];
      replacements = new long[rows];
    }
    swaps = pattern.costs().metric() == Metric.SWAP;
    rowStep = swaps ? 2 : 1;
    columnStep = rowStep;
    for (int row = 0; row < rows; row++) {
      long bits = swaps && row > 1 ? 1L << wanted[row - 2] : 0;
      for (Rule rule : pattern.rulesEndingAt(row)) {
        int[] read = rule.text();
        rowStep = Math.max(rowStep, rule.pattern().length);
        columnStep = Math.max(columnStep, read.length);
        bits |= read.length == 0 ? -1L : 1L << read[read.length - 1];
      }
      triggers[row] = bits;
      if (row > 0) {
        deletions[row] = pattern.costs().insertOrDelete(wanted[row - 1]);
        replacements[row] = pattern.costs().replace(wanted[row - 1]);
      }
    }
    if (columns.length <= columnStep || columns[0].cells.length < rows) {
      columns = new Column[Integer.highestOneBit(columnStep) * 2];
      Arrays.setAll(columns, unused -> new Column(triggers.length));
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
    for (Column column : columns) {
      column.clear();
    }
    for (int j = firstStart; j <= to && budget >= 0; j++) {
      boolean starts = j <= lastStart && mayStart.test(j);
      int low = starts ? 0 : Integer.MAX_VALUE;
      int high = starts ? 0 : -1;
      for (int back = 1; back <= columnStep; back++) {
        low = Math.min(low, column(j - back).low);
        high = Math.max(high, column(j - back).high);
      }
      Column column = column(j);
      column.clear();
      if (high >= 0) {
        fill(j, firstStart, starts, low, high, budget);
      } else if (j >= lastStart) {
        return;
      }
      checkpoint.spend(8L * (column.to - column.from + 1));
      if (column.high == m) {
        budget = listener.reached(j, column.cells[m], budget);
      }
    }
  }

  /** Works out a column, given the band of rows that are within the budget in those before it. */
  private void fill(int j, int firstStart, boolean starts, int low, int high, long budget) {
    int[] wanted = pattern.codePoints();
    Column column = column(j);
    long[] cells = column.cells;
    long[] before = column(j - 1).cells;
    // Before the first column all cells are beyond the budget, so any code point will do there.
    int read = j > firstStart ? text[j - 1] : 0;
    long insertion = pattern.costs().insertOrDelete(read);
    long replacement = pattern.costs().replace(read);
    int row = low;
    if (row == 0) {
      cells[row++] =
          starts ? 0 : withRules(Math.min(BEYOND, before[0] + insertion), 0, j, firstStart);
    }
    long above = cells[row - 1];
    int lastWithin = above <= budget ? 0 : -1;
    for (; row <= wanted.length && row <= Math.max(high, lastWithin) + rowStep; row++) {
      long changed = wanted[row - 1] == read ? 0 : Math.max(replacement, replacements[row]);
      long cost = Math.min(before[row - 1] + changed, before[row] + insertion);
      cost = Math.min(Math.min(cost, BEYOND), above + deletions[row]);
      if ((triggers[row] >>> read & 1) != 0) {
        cost = withRules(cost, row, j, firstStart);
      }
      cells[row] = cost;
      above = cost;
      lastWithin = cost <= budget ? row : lastWithin;
    }
    column.from = low;
    column.to = row;
    if (lastWithin >= 0) {
      while (cells[low] > budget) {
        low++;
      }
      column.low = low;
      column.high = lastWithin;
    }
  }

  /** Returns the cost of a cell, or less if a swap or a rule leads to it for less. */
  private long withRules(long cost, int row, int j, int firstStart) {
    int[] wanted = pattern.codePoints();
    if (swaps
        && row > 1
        && j - firstStart > 1
        && wanted[row - 1] == text[j - 2]
        && wanted[row - 2] == text[j - 1]) {
      long swap = pattern.costs().swap(text[j - 2], text[j - 1]);
      cost = Math.min(cost, column(j - 2).cells[row - 2] + swap);
    }
    for (Rule rule : pattern.rulesEndingAt(row)) {
      if (Rule.endsAt(rule.text(), text, firstStart, j)) {
        long from = column(j - rule.text().length).cells[row - rule.pattern().length];
        cost = Math.min(cost, from + rule.cost());
      }
    }
    return cost;
  }

  private Column column(int j) {
    return columns[j & (columns.length - 1)];
  }
}
