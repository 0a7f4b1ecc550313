package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.gramsieve.match.Internal;

/**
 * Gives each row a column of its own so that the sum of their costs is least, as rows are added one
 * by one.
 *
 * <p>Rows and columns have potentials, whose sum is at most the cost of their cell, and equals it
 * for a chosen cell. A new row takes the cheapest path that leads, by moving other rows, to a free
 * column. With n columns that takes O(n) if the row's best column is free, and O(n²) at most.
 */
@Internal
public final class Hungarian {
  /** The cost of a cell that cannot be chosen. */
  static final long NEVER = Long.MAX_VALUE;

  private static final int FREE = -1;

  private final long[][] cells;
  private final long[] rowPotentials;
  private final long[] columnPotentials;
  private final long[] distances;
  private final int[] cameFrom;
  private final boolean[] reached;

  /** The row of each column. One more column, after the last, is where a new row starts. */
  private final int[] rowOf;

  private int columns;
  private int rows;
  private long work;

  Hungarian(int maxRows, int maxColumns) {
    cells = new long[maxRows][];
    rowPotentials = new long[maxRows];
    reached = new boolean[maxColumns];
    columnPotentials = new long[maxColumns];
    distances = new long[maxColumns];
    cameFrom = new int[maxColumns];
    rowOf = new int[maxColumns + 1];
  }

  /**
   * Returns the column of each row, so that their gains add up to the most. There must be at least
   * as many columns as rows.
   */
  public static int[] assign(long[][] gains, int columns) {
    Hungarian table = new Hungarian(gains.length, columns);
    table.reset(columns);
    for (long[] row : gains) {
      table.addRow(Arrays.stream(row, 0, columns).map(gain -> -gain).toArray());
    }
    int[] columnOf = new int[gains.length];
    for (int column = 0; column < columns; column++) {
      if (table.isTaken(column)) {
        columnOf[table.rowOf[column]] = column;
      }
    }
    return columnOf;
  }

  void reset(int columns) {
    this.columns = columns;
    rows = 0;
    Arrays.fill(rowOf, 0, columns, FREE);
    Arrays.fill(columnPotentials, 0, columns, 0);
  }

  /** Returns how many cells it has looked at since it was made. */
  long work() {
    return work;
  }

  /**
   * Adds the next row, whose costs it goes on reading until it is reset. If not all rows can have a
   * column it returns false, and must be reset.
   */
  boolean addRow(long[] costs) {
    cells[rows] = costs;
    Arrays.fill(distances, 0, columns, NEVER);
    rowPotentials[rows] = 0;
    rowOf[columns] = rows;
    Arrays.fill(reached, 0, columns, false);
    int column = columns;
    while (rowOf[column] != FREE) {
      column = nearest(column);
      if (column == FREE) {
        return false;
      }
      shiftPotentials(distances[column]);
      reached[column] = true;
    }
    for (; column != columns; column = cameFrom[column]) {
      rowOf[column] = rowOf[cameFrom[column]];
    }
    rows++;
    return true;
  }

  /** Follows the cells of a column's row, and returns the nearest column: a free one on a tie. */
  private int nearest(int from) {
    work += columns;
    int row = rowOf[from];
    int best = FREE;
    for (int column = 0; column < columns; column++) {
      if (reached[column]) {
        continue;
      }
      long cell = cells[row][column];
      long reduced = cell == NEVER ? NEVER : cell - rowPotentials[row] - columnPotentials[column];
      if (reduced < distances[column]) {
        distances[column] = reduced;
        cameFrom[column] = from;
      }
      if (distances[column] != NEVER
          && (best == FREE
              || distances[column] < distances[best]
              || (distances[column] == distances[best] && rowOf[column] == FREE))) {
        best = column;
      }
    }
    return best;
  }

  private void shiftPotentials(long step) {
    rowPotentials[rows] += step;
    for (int column = 0; column < columns; column++) {
      if (reached[column]) {
        rowPotentials[rowOf[column]] += step;
        columnPotentials[column] -= step;
      } else if (distances[column] != NEVER) {
        distances[column] -= step;
      }
    }
  }

  /** Returns the row of a column that is taken. */
  int rowOf(int column) {
    return rowOf[column];
  }

  boolean isTaken(int column) {
    return rowOf[column] != FREE;
  }

  /** Returns the sum of the chosen cells. */
  long cost() {
    long sum = 0;
    for (int column = 0; column < columns; column++) {
      sum += isTaken(column) ? cells[rowOf[column]][column] : 0;
    }
    return sum;
  }
}
