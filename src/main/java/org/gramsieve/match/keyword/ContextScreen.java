package org.gramsieve.match.keyword;

import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.Metric;

/**
 * Rules out most hits of a piece in a few nanoseconds, by the symbols around it. It never rules out
 * a hit that belongs to a match. An instance serves one thread.
 *
 * <p>A <em>diagonal</em> is a distance by which edits have moved the text against the keyword. In a
 * match with e errors, all but e of the keyword's symbols agree with the text on some diagonal,
 * which {@link #agreesEnough} counts for sixteen symbols at once. What is more, they do so in e + 1
 * runs that each keep to one diagonal, which {@link #agreesInRuns} checks.
 *
 * <p>A <em>context</em> packs four bits of each of the eight symbols on either side of a piece into
 * a {@code long}: the left ones into the low half of each byte, the right ones into the high half.
 */
final class ContextScreen {
  /** The most symbols of a keyword that are looked at on one side of a piece. */
  static final int SIDE = 24;

  /** The most errors, and the widest shift, for which the screen still tells anything. */
  static final int MAX_SLACK = 7;

  /** The most symbols of text that are read on one side of a hit. */
  static final int MARGIN = SIDE + MAX_SLACK + Long.BYTES;

  private static final long LOW_HALVES = 0x0F0F0F0F0F0F0F0FL;
  private static final long LOW_BITS = 0x7777777777777777L;
  private static final long TOP_BITS = ~LOW_BITS;

  private final int symbolsPerError;

  // The hit that is looked at.
  byte[] text = new byte[0];
  int start;
  int end;

  // The text's context on the diagonals from -2 to 2, which are all that most lists need.
  private long twoBack;
  private long oneBack;
  private long straight;
  private long oneAhead;
  private long twoAhead;

  ContextScreen(Metric metric) {
    symbolsPerError = metric == Metric.SWAP ? 2 : 1;
  }

  /** Returns the context of the piece {@code [start, end)} of {@code keyword[from, to)}. */
  static long context(byte[] keyword, int from, int start, int end, int to) {
    long context = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      long left = start - Long.BYTES + i >= from ? keyword[start - Long.BYTES + i] & 0xF : 0;
      long right = end + i < to ? keyword[end + i] & 0xF : 0;
      context |= (left | right << 4) << (Byte.SIZE * i);
    }
    return context;
  }

  /**
   * Returns the conditions that a hit has to meet, packed like a context. A symbol's top bit is set
   * if the keyword has a symbol there. The spare bits of the first byte hold the errors and the
   * shift that are allowed. 0 lets every hit pass.
   */
  static long terms(int symbolsBefore, int symbolsAfter, long errors, long shift) {
    if (errors > MAX_SLACK || shift > MAX_SLACK) {
      return 0;
    }
    long terms = errors | shift << 4;
    for (int i = 0; i < Long.BYTES; i++) {
      long filled = (Long.BYTES - i <= symbolsBefore ? 0x08 : 0) | (i < symbolsAfter ? 0x80 : 0);
      terms |= filled << (Byte.SIZE * i);
    }
    return terms;
  }

  /** Turns to a hit. The array must go on for a {@link #MARGIN} on either side of it. */
  void lookAt(byte[] text, int start, int end) {
    this.text = text;
    this.start = start;
    this.end = end;
    twoBack = diagonal(-2);
    oneBack = diagonal(-1);
    straight = diagonal(0);
    oneAhead = diagonal(1);
    twoAhead = diagonal(2);
  }

  /** Returns false if the hit cannot belong to a match of the keyword with this context. */
  boolean agreesEnough(long context, long terms) {
    long nowhere =
        differing(context, twoBack)
            & differing(context, oneBack)
            & differing(context, straight)
            & differing(context, oneAhead)
            & differing(context, twoAhead);
    for (int d = shift(terms); d > 2; d--) {
      nowhere &= differing(context, diagonal(-d)) & differing(context, diagonal(d));
    }
    return Long.bitCount(nowhere & terms & TOP_BITS) <= errors(terms);
  }

  /**
   * Returns false if the hit cannot belong to a match of {@code keyword[from, to)}, which has the
   * piece at {@code pieceStart}. The array must go on for eight bytes after it.
   */
  boolean agreesInRuns(byte[] keyword, int from, int to, int pieceStart, long terms) {
    if (terms == 0) {
      return true;
    }
    // Taking the longest run each time gets at least as far as any alignment does.
    int at = from;
    for (int errors = errors(terms); errors >= 0 && at < to; errors--) {
      int furthest = at;
      for (int d = -shift(terms); d <= shift(terms); d++) {
        furthest = Math.max(furthest, endOfRun(keyword, at, to, start - pieceStart + d));
      }
      at = errors > 0 ? furthest + symbolsPerError : furthest;
    }
    return at >= to;
  }

  private int endOfRun(byte[] keyword, int at, int to, int offsetInText) {
    for (; at < to; at += Long.BYTES) {
      long difference = load(keyword, at) ^ load(text, at + offsetInText);
      if (difference != 0) {
        return at + Long.numberOfTrailingZeros(difference) / Byte.SIZE;
      }
    }
    return to;
  }

  private long diagonal(int d) {
    return (load(text, start - Long.BYTES + d) & LOW_HALVES)
        | (load(text, end + d) & LOW_HALVES) << 4;
  }

  /**
   * Sets the top bit of each group of four bits that differs. Adding 7 to the lower three bits
   * carries into the top one unless they are all 0.
   */
  private static long differing(long a, long b) {
    long difference = a ^ b;
    return ((difference & LOW_BITS) + LOW_BITS) | difference;
  }

  private static int errors(long terms) {
    return (int) terms & MAX_SLACK;
  }

  static int shift(long terms) {
    return (int) (terms >>> 4) & MAX_SLACK;
  }

  private static long load(byte[] bytes, int at) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, at);
  }
}
