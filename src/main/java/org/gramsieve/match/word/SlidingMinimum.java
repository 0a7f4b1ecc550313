package org.gramsieve.match.word;

import org.apache.lucene.util.ArrayUtil;

/**
 * The least of the values in a window that only moves to the right. A value is dropped once a later
 * one is no greater, so those that are kept rise, and a call takes constant time on average.
 */
final class SlidingMinimum {
  /** The least of no values. A position can be added to it without overflow. */
  static final long NONE = Long.MAX_VALUE / 2;

  private long[] positions = {};
  private long[] values = {};
  private int head;
  private int tail;

  void clear() {
    head = 0;
    tail = 0;
  }

  /** Adds a value. Positions must not fall. */
  void add(long position, long value) {
    while (tail > head && values[tail - 1] >= value) {
      tail--;
    }
    positions = ArrayUtil.grow(positions, tail + 1);
    values = ArrayUtil.grow(values, tail + 1);
    positions[tail] = position;
    values[tail++] = value;
  }

  /** Returns the least value after a position, or {@link #NONE}. Positions must not fall. */
  long leastAfter(long position) {
    while (head < tail && positions[head] <= position) {
      head++;
    }
    return head < tail ? values[head] : NONE;
  }
}
