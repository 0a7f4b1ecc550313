package org.gramsieve.analysis.fold;

import java.util.Arrays;

/**
 * A bit vector that takes no room until a bit is set. Unlike {@link java.util.BitSet} it sets 64
 * bits at a time from any position, and hands out its array without a copy.
 */
final class GrowingBits {
  private static final long[] NONE = {};

  private final int expectedBits;
  private long[] longs = NONE;

  GrowingBits(int expectedBits) {
    this.expectedBits = expectedBits;
  }

  /** Sets those of the 64 bits from this position on that are set in the argument. */
  void or(int position, long bits) {
    int index = position >>> 6;
    if (index + 1 >= longs.length) {
      longs = Arrays.copyOf(longs, Math.max(expectedBits >>> 6, index + index / 4) + 2);
    }
    longs[index] |= bits << position;
    longs[index + 1] |= bits >>> 1 >>> ~position; // two shifts, since one by 64 would do nothing
  }

  /** Sets the bits of a half-open range, which may be empty. */
  void set(int from, int to) {
    for (int at = from; at < to; at += Long.SIZE) {
      or(at, lowest(to - at));
    }
  }

  void clear(int position) {
    if (get(position)) {
      longs[position >>> 6] ^= 1L << position;
    }
  }

  boolean get(int position) {
    return (window(longs, position) & 1) != 0;
  }

  long[] longs() {
    return longs;
  }

  /** Returns 64 bits from this position on, with zeros for those past the array. */
  static long window(long[] longs, int position) {
    int index = position >>> 6;
    long low = index < longs.length ? longs[index] : 0;
    long high = index + 1 < longs.length ? longs[index + 1] : 0;
    return (low >>> position) | (high << 1 << ~position);
  }

  /** Returns a long with this many of its lowest bits set, at least one and at most all. */
  static long lowest(int count) {
    return -1L >>> -Math.min(count, Long.SIZE);
  }
}
