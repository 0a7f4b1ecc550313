package org.gramsieve.match.suffix;

import org.gramsieve.match.Internal;

/**
 * The least value of any range of an array, in constant time and little memory: a sparse table over
 * the minima of blocks, and a scan of the two blocks at the range's ends. Landau-Vishkin's O(kn)
 * rests on that constant time, which the smaller tree of the passage matcher does not give.
 */
@Internal
public final class RangeMinimum {
  private static final int BLOCK = 16;

  private final int[] values;

  /** Cell (level, b) is the minimum of the 2^level blocks from b on. */
  private final int[][] levels;

  public RangeMinimum(int[] values) {
    this.values = values;
    int blocks = values.length / BLOCK;
    levels = new int[Integer.SIZE - Integer.numberOfLeadingZeros(blocks)][];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = new int[blocks - (1 << level) + 1];
      for (int b = 0; b < levels[level].length; b++) {
        levels[level][b] =
            level == 0
                ? scan(b * BLOCK, (b + 1) * BLOCK)
                : Math.min(levels[level - 1][b], levels[level - 1][b + (1 << (level - 1))]);
      }
    }
  }

  /** Returns the least of {@code values[from, to)}. */
  public int min(int from, int to) {
    int first = (from + BLOCK - 1) / BLOCK;
    int end = to / BLOCK;
    if (first >= end) {
      return scan(from, to);
    }
    int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(end - first);
    int middle = Math.min(levels[level][first], levels[level][end - (1 << level)]);
    return Math.min(middle, Math.min(scan(from, first * BLOCK), scan(end * BLOCK, to)));
  }

  private int scan(int from, int to) {
    int min = Integer.MAX_VALUE;
    for (int at = from; at < to; at++) {
      min = Math.min(min, values[at]);
    }
    return min;
  }
}
