package org.gramsieve.match.suffix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.Internal;

/**
 * Answers questions on the small values of an array in logarithmic time. Above the array stand
 * levels that each hold the least of every sixteen values below, a fifteenth more memory in all.
 */
@Internal
public final class MinimumTree {
  private static final int SHIFT = 4;
  private static final int MASK = (1 << SHIFT) - 1;

  private final int[][] levels;

  public MinimumTree(int[] values) {
    List<int[]> all = new ArrayList<>(List.of(values));
    for (int[] below = values; below.length > 1; below = all.get(all.size() - 1)) {
      int[] level = new int[(below.length + MASK) >> SHIFT];
      Arrays.fill(level, Integer.MAX_VALUE);
      for (int i = 0; i < below.length; i++) {
        level[i >> SHIFT] = Math.min(level[i >> SHIFT], below[i]);
      }
      all.add(level);
    }
    levels = all.toArray(int[][]::new);
  }

  /** Returns the least value in {@code [from, to)}. */
  public int min(int from, int to) {
    int min = Integer.MAX_VALUE;
    for (int level = 0; from < to; level++, from >>= SHIFT, to >>= SHIFT) {
      while (from < to && (from & MASK) != 0) {
        min = Math.min(min, levels[level][from++]);
      }
      while (from < to && (to & MASK) != 0) {
        min = Math.min(min, levels[level][--to]);
      }
    }
    return min;
  }

  /** Returns the last index up to {@code at} with a value below {@code bound}. One must exist. */
  public int lastBelow(int at, int bound) {
    int level = 0;
    while (levels[level][at] >= bound) {
      if ((at & MASK) == 0) {
        level++;
        at >>= SHIFT;
      }
      at--;
    }
    while (level > 0) {
      int[] values = levels[--level];
      at = Math.min((at << SHIFT) | MASK, values.length - 1);
      while (values[at] >= bound) {
        at--;
      }
    }
    return at;
  }

  /** Returns the first index from {@code at} on with a value below {@code bound}, or the length. */
  public int firstBelow(int at, int bound) {
    int level = 0;
    while (at < levels[level].length && levels[level][at] >= bound) {
      if ((++at & MASK) == 0) {
        level++;
        at >>= SHIFT;
      }
    }
    if (at == levels[level].length) {
      return levels[0].length;
    }
    while (level > 0) {
      int[] values = levels[--level];
      at <<= SHIFT;
      while (values[at] >= bound) {
        at++;
      }
    }
    return at;
  }
}
