package org.gramsieve.match;

import org.apache.lucene.util.BitUtil;

/**
 * Rules out most hits of a piece in a few nanoseconds, by the eight symbols on either side of it.
 * It never rules out a hit that belongs to a match. An instance serves one thread.
 *
 * <p>A <em>context</em> packs four bits of each of those symbols into a {@code long}: the left ones
 * into the low half of each byte, the right ones into the high half. The text's context is read
 * once for each <em>diagonal</em>, that is, each distance by which edits can have moved it. In a
 * match with e errors, all but e of the keyword's symbols agree with the text on some diagonal; and
 * what is more, they do so in e + 1 runs that each keep to one diagonal.
 */
final class ContextScreen {
  /** The symbols on one side of a piece. */
  static final int SIDE = Long.BYTES;

  /** The most errors, and the widest shift, for which the screen still tells anything. */
  static final int MAX_SLACK = 7;

  private static final long LOW_HALVES = 0x0F0F0F0F0F0F0F0FL;
  private static final long LOW_BITS = 0x7777777777777777L;
  private static final long TOP_BITS = ~LOW_BITS;

  private final int symbolsPerError;
  private final long[] diagonals = new long[2 * MAX_SLACK + 1];
  private final int[] mismatches = new int[diagonals.length];
  private int diagonalCount;

  ContextScreen(Metric metric) {
    symbolsPerError = metric == Metric.SWAP ? 2 : 1;
  }

  /** Returns the context of the piece {@code [start, end)} of a keyword. */
  static long context(byte[] keyword, int start, int end) {
    long context = 0;
    for (int i = 0; i < SIDE; i++) {
      long left = start - SIDE + i >= 0 ? keyword[start - SIDE + i] & 0xF : 0;
      long right = end + i < keyword.length ? keyword[end + i] & 0xF : 0;
      context |= (left | right << 4) << (Byte.SIZE * i);
    }
    return context;
  }

  /**
   * Returns what a hit of that piece has to meet: the top bit of each symbol of the context that
   * the keyword has, and in the spare bits of the first byte, the errors and the shift allowed.
   */
  static long terms(int keywordLength, int start, int end, long errors, long shift) {
    if (errors > MAX_SLACK || shift > MAX_SLACK) {
      return 0;
    }
    long terms = errors | shift << 4;
    for (int i = 0; i < SIDE; i++) {
      long present = (start - SIDE + i >= 0 ? 0x08 : 0) | (end + i < keywordLength ? 0x80 : 0);
      terms |= present << (Byte.SIZE * i);
    }
    return terms;
  }

  static int shift(long terms) {
    return (int) (terms >>> 4) & MAX_SLACK;
  }

  /** Turns to a hit. The array must go on for {@code SIDE + shift} on either side of it. */
  void lookAt(byte[] text, int start, int end, int shift) {
    diagonalCount = 2 * shift + 1;
    for (int d = 0; d < diagonalCount; d++) {
      long left = (long) BitUtil.VH_LE_LONG.get(text, start - SIDE - shift + d);
      long right = (long) BitUtil.VH_LE_LONG.get(text, end - shift + d);
      diagonals[d] = (left & LOW_HALVES) | (right & LOW_HALVES) << 4;
    }
  }

  /** Returns false if the hit cannot belong to a match of the keyword with this context. */
  boolean admits(long context, long terms) {
    long nowhere = terms & TOP_BITS;
    for (int d = 0; d < diagonalCount; d++) {
      nowhere &= differing(context, diagonals[d]);
    }
    int errors = (int) terms & MAX_SLACK;
    return Long.bitCount(nowhere) <= errors && agreesInRuns(context, terms, errors);
  }

  /** Taking the longest run each time gets at least as far as any alignment does. */
  private boolean agreesInRuns(long context, long terms, int errors) {
    for (int d = 0; d < diagonalCount; d++) {
      long bits = differing(context, diagonals[d]) & terms & TOP_BITS;
      mismatches[d] = gather(bits >>> 3) | gather(bits >>> 7) << SIDE;
    }
    for (int at = 0; errors >= 0; errors--, at += symbolsPerError) {
      int longest = 0;
      for (int d = 0; d < diagonalCount; d++) {
        longest = Math.max(longest, Integer.numberOfTrailingZeros(mismatches[d] >>> at));
      }
      at += longest;
      if (at >= 2 * SIDE) {
        return true;
      }
    }
    return false;
  }

  /** Sets the top bit of each four that differ: adding 7 carries into it unless the rest is 0. */
  private static long differing(long a, long b) {
    long difference = a ^ b;
    return ((difference & LOW_BITS) + LOW_BITS) | difference;
  }

  /** Returns the lowest bit of each byte, side by side. */
  private static int gather(long bits) {
    return (int) (((bits & 0x0101010101010101L) * 0x0102040810204080L) >>> 56);
  }
}
