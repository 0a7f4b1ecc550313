package org.gramsieve.match.align;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** The cells {@code [first, end)} of one row of a {@link BandAligner}'s table. It is reused. */
final class BandRow {
  /** The cost of all other cells. Edits can be added to it without overflow. */
  static final long FAR = Long.MAX_VALUE / 2;

  long[] costs = new long[0];

  /** For each cell, the number of the last crossing on its best path. */
  int[] crossings = new int[0];

  /** The column of the arrays' first element. */
  int base;

  int first;
  int end;

  void reserve(int cells) {
    if (costs.length < cells) {
      costs = ArrayUtil.grow(costs, cells);
      crossings = Arrays.copyOf(crossings, costs.length);
    }
  }

  long cost(int column) {
    return column >= first && column < end ? costs[column - base] : FAR;
  }

  /** Drops the cells at either end that cost more than the bound. */
  void trimTo(long bound) {
    while (first < end && cost(first) > bound) {
      first++;
    }
    while (first < end && cost(end - 1) > bound) {
      end--;
    }
  }
}
