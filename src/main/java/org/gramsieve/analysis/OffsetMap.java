package org.gramsieve.analysis;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.Utf8;

/**
 * Maps bytes of folded text to UTF-16 offsets into the original, in constant time.
 *
 * <p>Both texts are divided into the same number of units, and the one's n-th unit came from the
 * other's: a letter from a letter and its accents, a space from a run of white space, {@code ss}
 * from {@code ß}. A unit of the original ends where the next starts, but for two exceptions, which
 * {@code oddEnds} marks. A mark inside a unit ends it early, as the text from there on was dropped.
 * A mark at the start of a unit means that the one before reaches to this one's end.
 */
record OffsetMap(Units folded, Units original, long[] oddEnds, int originalLength) {
  /** Returns where the source of this byte starts. */
  int start(int foldedByte) {
    return Math.min(originalLength, original.startOf(Math.max(0, folded.unitAt(foldedByte))));
  }

  /** Returns where the source of this byte ends. */
  int end(int foldedByte) {
    int start = start(foldedByte);
    int next = original.nextStart(start);
    int end = ownEnd(start, next);
    if (end == next && isOdd(next)) {
      end = ownEnd(next, original.nextStart(next));
    }
    return Math.min(originalLength, end);
  }

  /** Returns where the unit {@code [start, next)} of the original ends, less any dropped text. */
  int ownEnd(int start, int next) {
    int limit = (int) Math.min(next, (long) oddEnds.length * Long.SIZE);
    for (int at = start + 1; at < limit; at += Long.SIZE) {
      long marks = Units.window(oddEnds, at);
      if (marks != 0) {
        return Math.min(next, at + Long.numberOfTrailingZeros(marks));
      }
    }
    return next;
  }

  boolean isOdd(int offset) {
    return (Units.window(oddEnds, offset) & 1) != 0;
  }

  /**
   * Collects what departs from the rule that each code point of folded text is a unit that came
   * from one UTF-16 unit. A range is half-open, and may be empty.
   */
  static final class Builder {
    private final BitSet folded = new BitSet(0);
    private final BitSet original = new BitSet(0);
    private final BitSet oddEnds = new BitSet(0);

    /** Adds these bytes to the unit before them. */
    void joinFolded(int fromByte, int toByte) {
      if (fromByte < toByte) {
        folded.set(fromByte, toByte);
      }
    }

    /** Adds this stretch of the original to the unit before it. */
    void joinOriginal(int from, int to) {
      if (from < to) {
        original.set(from, to);
      }
    }

    boolean isJoined(int offset) {
      return original.get(offset);
    }

    /** Leaves this stretch of the original out of every unit. */
    void drop(int from, int to) {
      if (from < to) {
        original.set(from, to);
        oddEnds.set(from);
      }
    }

    /** Drops the last unit that starts before this offset. */
    void dropLastUnit(int end) {
      drop(original.previousClearBit(end - 1), end);
    }

    /** Starts a unit here, to whose end the one before it also reaches. */
    void startInsidePrevious(int offset) {
      oddEnds.set(offset);
      original.clear(offset);
    }

    /** Builds the map of a folded text that has only ASCII from {@code asciiFrom} on. */
    OffsetMap build(byte[] bytes, int asciiFrom, int originalLength) {
      long[] joined = folded.toLongArray();
      joined = Arrays.copyOf(joined, Math.max(joined.length, (asciiFrom + Long.SIZE - 1) >>> 6));
      int at = 0;
      for (; at <= asciiFrom - Long.BYTES; at += Long.BYTES) {
        long word = (long) BitUtil.VH_LE_LONG.get(bytes, at);
        joined[at >>> 6] |= WordAsciiLoop.highBits(word & ~(word << 1)) << at; // 10xxxxxx
      }
      for (; at < asciiFrom; at++) {
        joined[at >>> 6] |= (Utf8.isContinuation(bytes[at]) ? 1L : 0) << at;
      }
      return new OffsetMap(
          Units.of(joined),
          Units.of(original.toLongArray()),
          oddEnds.toLongArray(),
          originalLength);
    }
  }
}
