package org.gramsieve.match.approximate;

import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Utf8;

/**
 * The shifted Hamming filter, which dismisses most piece hits in a few dozen operations. A code
 * point that k edits keep stands at most k places from where the piece puts it. So the pattern is
 * compared with the text at each of these shifts, eight bytes at a time, and if more than k code
 * points agree at none of them, there is no match. Immutable.
 */
final class ShiftedHamming {
  /** With more edits, there are so many shifts that nearly every code point agrees at one. */
  private static final int MAX_EDITS = 6;

  /** Looking at a part of the pattern is never wrong, and this much is enough. */
  private static final int MAX_WORDS = 8;

  private static final long HIGH_BITS = 0x8080808080808080L;

  private final int edits;
  private final int byteLength;
  private final boolean isAscii;
  private final long[] words;

  /** For each word, the high bits of the bytes that end a code point and stand for it. */
  private final long[] counted;

  ShiftedHamming(FuzzyPattern pattern) {
    byte[] bytes = Utf8.encode(pattern.codePoints(), 0, pattern.length());
    edits = pattern.plainEdits();
    byteLength = bytes.length;
    isAscii = byteLength == pattern.length();
    words = new long[edits > MAX_EDITS ? 0 : Math.min(MAX_WORDS, (byteLength + 7) / 8)];
    counted = new long[words.length];
    for (int at = 0; at < Math.min(byteLength, words.length * Long.BYTES); at++) {
      int shift = Byte.SIZE * (at % Long.BYTES);
      words[at / Long.BYTES] |= (bytes[at] & 0xFFL) << shift;
      if (at + 1 == byteLength || !Utf8.isContinuation(bytes[at + 1])) {
        counted[at / Long.BYTES] |= 0x80L << shift;
      }
    }
  }

  /**
   * Returns false only if no match has a piece at this anchor. It reads around a slice, within the
   * array, since further bytes can only make more code points agree.
   */
  boolean passes(byte[] text, int anchor) {
    int widest = edits * Utf8.MAX_BYTES;
    if (words.length == 0
        || anchor < widest
        || anchor > text.length - byteLength - widest - Long.BYTES) {
      return true;
    }
    boolean narrow = isAscii && Utf8.isAscii(text, anchor - edits, anchor + byteLength + edits);
    int shifts = narrow ? edits : widest;
    int left = edits;
    for (int w = 0; w < words.length && left >= 0; w++) {
      left -=
          Long.bitCount(counted[w] & disagreeing(text, anchor + w * Long.BYTES, shifts, words[w]));
    }
    return left >= 0;
  }

  /** Sets the high bit of each byte of a word whose low seven bits the text has at no shift. */
  private static long disagreeing(byte[] text, int at, int shifts, long word) {
    long all = HIGH_BITS;
    for (int shift = -shifts; shift <= shifts; shift++) {
      long differences = (long) BitUtil.VH_LE_LONG.get(text, at + shift) ^ word;
      all &= (differences & ~HIGH_BITS) + ~HIGH_BITS;
    }
    return all;
  }
}
