package org.gramsieve.analysis.fold;

/**
 * A division of the positions from 0 on into numbered units, as a bit vector that can count its
 * units up to a position (rank) and find the n-th one (select). A set bit joins its position to the
 * unit before, and every position past the array is a unit of its own. It takes at most a quarter
 * of a byte for a position, and is immutable.
 */
final class Units {
  private static final long ONES = 0x0101010101010101L;
  private static final Units SINGLE = new Units(new long[0]);

  /** At {@code 8 * b + n}, the place of the byte b's set bit number n. */
  private static final byte[] SELECT_IN_BYTE = new byte[256 * Byte.SIZE];

  static {
    for (int b = 0; b < 256; b++) {
      for (int rest = b, n = 0; rest != 0; rest &= rest - 1, n++) {
        SELECT_IN_BYTE[b * Byte.SIZE + n] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  private final long[] joined;

  /** For each long of {@code joined}, and for the end, the number of units that start before it. */
  private final int[] unitsBefore;

  /** For every 64th unit, the index of the long in which it starts; and then the last index. */
  private final int[] longOfUnit;

  private Units(long[] joined) {
    this.joined = joined;
    unitsBefore = new int[joined.length + 1];
    longOfUnit = new int[joined.length + 1];
    int samples = 0;
    for (int i = 0; i < joined.length; i++) {
      unitsBefore[i + 1] = unitsBefore[i] + Long.bitCount(~joined[i]);
      longOfUnit[samples] = i;
      samples = (unitsBefore[i + 1] + Long.SIZE - 1) >>> 6;
    }
    longOfUnit[samples] = joined.length - 1;
  }

  /** Returns the units of these bits, which it keeps. */
  static Units of(long[] joined) {
    return joined.length == 0 ? SINGLE : new Units(joined);
  }

  /** Returns the number of the unit that holds this position, or -1 before the first. */
  int unitAt(int position) {
    int index = position >>> 6;
    if (index >= joined.length) {
      return unitsBefore[joined.length] + position - joined.length * Long.SIZE;
    }
    // Shifting by ~position, which is 63 - position modulo 64, drops the bits after the position.
    return unitsBefore[index] + Long.bitCount(~joined[index] << ~position) - 1;
  }

  /** Returns the position at which this unit starts. */
  int startOf(int unit) {
    if (unit >= unitsBefore[joined.length]) {
      return joined.length * Long.SIZE + unit - unitsBefore[joined.length];
    }
    int low = longOfUnit[unit >>> 6];
    int high = longOfUnit[(unit >>> 6) + 1];
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (unitsBefore[middle] <= unit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low * Long.SIZE + select(~joined[low], unit - unitsBefore[low]);
  }

  /** Returns the first position after this one at which a unit starts. */
  int nextStart(int position) {
    long starts = ~window(position + 1);
    return starts != 0
        ? position + 1 + Long.numberOfTrailingZeros(starts)
        : startOf(unitAt(position) + 1);
  }

  /** Returns the bits of the 64 positions from this one on. */
  long window(int position) {
    return GrowingBits.window(joined, position);
  }

  /** Returns the place of the set bit that has n set bits below it. */
  private static int select(long bits, int n) {
    // The first steps of a population count, which leave in each byte the number of its set bits.
    long counts = bits - ((bits >>> 1) & (0x55 * ONES));
    counts = (counts & (0x33 * ONES)) + ((counts >>> 2) & (0x33 * ONES));
    // Multiplying by ONES turns those into running totals. Bytes whose total is at most n come
    // before
    // the wanted bit, and the subtraction leaves the high bit set in just those.
    counts = ((counts + (counts >>> 4)) & (0x0F * ONES)) * ONES;
    int shift = Long.bitCount(((n | 0x80) * ONES - counts) & (ONES << 7)) * Byte.SIZE;
    int before = (int) (counts << Byte.SIZE >>> shift) & 0xFF;
    return shift + SELECT_IN_BYTE[((int) (bits >>> shift) & 0xFF) * Byte.SIZE + n - before];
  }
}
