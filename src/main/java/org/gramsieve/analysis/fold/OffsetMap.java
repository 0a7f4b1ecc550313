package org.gramsieve.analysis.fold;

import java.util.Arrays;
import org.gramsieve.match.text.Utf8;

/**
 * Maps bytes of folded text to UTF-16 offsets into the original, in constant time.
 *
 * <p>Both texts are divided into the same number of units, and the one's n-th unit came from the
 * other's: a letter from a letter and its accents, a space from a run of white space, {@code ss}
 * from {@code ß}. A unit of the original normally ends where the next one starts.
 *
 * @param oddEnds a flag for each offset of the original at which that rule is broken. A flag inside
 *     a unit ends it there, as the rest was dropped. A flag at the start of a unit extends the unit
 *     before to this one's end, as when a run of spaces ends with a space that carries an accent.
 * @param nextOdd for each long of {@code oddEnds}, the offset of the first flag in a later one, so
 *     that a lookup in a huge unit need not scan it
 */
record OffsetMap(Units folded, Units original, long[] oddEnds, int[] nextOdd, int originalLength) {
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
    int index = start >>> 6;
    if (index >= oddEnds.length) {
      return next;
    }
    // The mask keeps the bits above that of start; a shift takes its count modulo 64.
    long flags = oddEnds[index] & (-2L << start);
    return Math.min(
        next, flags == 0 ? nextOdd[index] : index * Long.SIZE + Long.numberOfTrailingZeros(flags));
  }

  boolean isOdd(int offset) {
    return (GrowingBits.window(oddEnds, offset) & 1) != 0;
  }

  /**
   * Starts from the assumption that each code point of folded text is a unit that came from one
   * UTF-16 unit, and collects the exceptions. A range is half-open, and may be empty.
   */
  static final class Builder {
    private final GrowingBits folded = new GrowingBits(0);
    private final GrowingBits original;
    private final GrowingBits oddEnds = new GrowingBits(0);

    Builder(int expectedOriginalLength) {
      original = new GrowingBits(expectedOriginalLength);
    }

    /** Adds these bytes to the unit before them. */
    void joinFolded(int fromByte, int toByte) {
      folded.set(fromByte, toByte);
    }

    /** Adds this stretch of the original to the unit before it. */
    void joinOriginal(int from, int to) {
      original.set(from, to);
    }

    /** Adds those of the 64 characters from this offset on whose bit is set to the unit before. */
    void joinOriginalBits(int offset, long bits) {
      original.or(offset, bits);
    }

    boolean isJoined(int offset) {
      return original.get(offset);
    }

    /** Leaves this stretch of the original out of every unit. */
    void drop(int from, int to) {
      if (from < to) {
        original.set(from, to);
        oddEnds.or(from, 1);
      }
    }

    /** Drops the last unit that starts before this offset. */
    void dropLastUnit(int end) {
      int start = end - 1;
      while (original.get(start)) {
        start--;
      }
      drop(start, end);
    }

    /** Starts a unit here, and extends the one before it to this one's end. */
    void startInsidePrevious(int offset) {
      oddEnds.or(offset, 1);
      original.clear(offset);
    }

    /** Returns the finished text, which has only ASCII from {@code asciiFrom} on. */
    FoldedText finish(byte[] bytes, int length, int asciiFrom, int originalLength) {
      return new FoldedText(
          bytes, length, originalLength, () -> build(bytes, asciiFrom, originalLength));
    }

    /** Builds the map. This changes nothing here, so threads may do it at the same time. */
    OffsetMap build(byte[] bytes, int asciiFrom, int originalLength) {
      int longs = Math.max(folded.longs().length, (asciiFrom + Long.SIZE - 1) >>> 6);
      long[] joined = Arrays.copyOf(folded.longs(), longs);
      int at = 0;
      for (; at <= asciiFrom - Long.SIZE; at += Long.SIZE) {
        joined[at >>> 6] |= AsciiLoop.BEST.continuations(bytes, at);
      }
      for (; at < asciiFrom; at++) {
        joined[at >>> 6] |= (Utf8.isContinuation(bytes[at]) ? 1L : 0) << at;
      }
      long[] odd = oddEnds.longs();
      return new OffsetMap(
          Units.of(joined), Units.of(original.longs()), odd, nextFlags(odd), originalLength);
    }

    private static int[] nextFlags(long[] longs) {
      int[] nextFlags = new int[longs.length];
      int next = Integer.MAX_VALUE;
      for (int i = longs.length - 1; i >= 0; i--) {
        nextFlags[i] = next;
        next = longs[i] == 0 ? next : i * Long.SIZE + Long.numberOfTrailingZeros(longs[i]);
      }
      return nextFlags;
    }
  }
}
