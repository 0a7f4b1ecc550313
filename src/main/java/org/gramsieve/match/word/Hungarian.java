package org.gramsieve.match.word;

import java.util.Arrays;
import org.gramsieve.match.Internal;

/**
 * The Hungarian method: gives each row of a table another column, so that their gains add up to the
 * most. Rows enter one by one, each along the path of reassignments that loses least. Each row and
 * column has a price, and no cell gains more than its two prices, which proves the result the best.
 * It takes O(rows² × columns) time.
 */
@Internal
public final class Hungarian {
  private Hungarian() {}

  /** Returns the column of each row. There must be at least as many columns as rows. */
  public static int[] assign(long[][] gains, int columns) {
    long[] rowPrices = new long[gains.length];
    // The last column is not in the table, and holds the row that is entering.
    long[] columnPrices = new long[columns + 1];
    int[] rowOf = new int[columns + 1];
    Arrays.fill(rowOf, -1);
    int[] cameFrom = new int[columns];
    long[] slack = new long[columns];
    boolean[] onPath = new boolean[columns + 1];
    for (int entering = 0; entering < gains.length; entering++) {
      Arrays.fill(slack, Long.MAX_VALUE);
      Arrays.fill(onPath, false);
      int column = columns;
      rowOf[column] = entering;
      while (rowOf[column] >= 0) {
        onPath[column] = true;
        int row = rowOf[column];
        int next = -1;
        for (int other = 0; other < columns; other++) {
          if (!onPath[other]) {
            long loss = rowPrices[row] + columnPrices[other] - gains[row][other];
            if (loss < slack[other]) {
              slack[other] = loss;
              cameFrom[other] = column;
            }
            next = next < 0 || slack[other] < slack[next] ? other : next;
          }
        }
        long step = slack[next];
        for (int other = 0; other <= columns; other++) {
          if (onPath[other]) {
            rowPrices[rowOf[other]] -= step;
            columnPrices[other] += step;
          } else {
            slack[other] -= step;
          }
        }
        column = next;
      }
      for (; column != columns; column = cameFrom[column]) {
        rowOf[column] = rowOf[cameFrom[column]];
      }
    }
    int[] columnOf = new int[gains.length];
    for (int column = 0; column < columns; column++) {
      if (rowOf[column] >= 0) {
        columnOf[rowOf[column]] = column;
      }
    }
    return columnOf;
  }
}
