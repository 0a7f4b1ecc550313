package org.gramsieve.analysis.fold;

import java.util.Arrays;
import org.gramsieve.match.text.Utf8;

/**
 * Maps bytes of folded text to UTF-16 offsets into the original, in constant time.
 *
 * <p>Both texts are divided into the same number of units, and the one's n-th unit came from the
 * other's: a letter from a letter and its accents, a space from a run of white space, {@code ss}
 * from {@code ß}. A unit of the original ends where the next starts, but for two exceptions, which
 * {@code oddEnds} marks. A mark inside a unit ends it early, as the text from there on was dropped.
 * A mark at the start of a unit means that the one before reaches to this one's end.
 *
 * @param nextOdd for each word of {@code oddEnds}, the first mark after it, so that a lookup in a
 *     huge unit need not scan it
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
    long marks = oddEnds[index] & (-2L << start);
    return Math.min(
        next, marks == 0 ? nextOdd[index] : index * Long.SIZE + Long.numberOfTrailingZeros(marks));
  }

  boolean isOdd(int offset) {
    return (GrowingBits.window(oddEnds, offset) & 1) != 0;
  }

  /**
   * Collects what departs from the rule that each code point of folded text is a unit that came
   * from one UTF-16 unit. A range is half-open, and may be empty.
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

    /** Starts a unit here, to whose end the one before it also reaches. */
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
      int words = Math.max(folded.words().length, (asciiFrom + Long.SIZE - 1) >>> 6);
      long[] joined = Arrays.copyOf(folded.words(), words);
      int at = 0;
      for (; at <= asciiFrom - Long.SIZE; at += Long.SIZE) {
        joined[at >>> 6] |= AsciiLoop.BEST.continuations(bytes, at);
      }
      for (; at < asciiFrom; at++) {
        joined[at >>> 6] |= (Utf8.isContinuation(bytes[at]) ? 1L : 0) << at;
      }
      long[] odd = oddEnds.words();
      return new OffsetMap(
          Units.of(joined), Units.of(original.words()), odd, nextMarks(odd), originalLength);
    }

    private static int[] nextMarks(long[] words) {
      int[] nextMarks = new int[words.length];
      int next = Integer.MAX_VALUE;
      for (int i = words.length - 1; i >= 0; i--) {
        nextMarks[i] = next;
        next = words[i] == 0 ? next : i * Long.SIZE + Long.numberOfTrailingZeros(words[i]);
      }
      return nextMarks;
    }
  }
}
