package org.gramsieve.match.approximate;

import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Mechanism;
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
  private static final int MAX_LONGS = 8;

  private static final long HIGH_BITS = 0x8080808080808080L;

  private final int edits;
  private final int byteLength;
  private final boolean isAscii;

  /** The pattern, eight bytes to a long. */
  private final long[] packed;

  /** A code point is compared by its last byte. These are the high bits of those bytes. */
  private final long[] counted;

  ShiftedHamming(FuzzyPattern pattern) {
    byte[] bytes = Utf8.encode(pattern.codePoints(), 0, pattern.length());
    edits = pattern.plainEdits();
    byteLength = bytes.length;
    isAscii = byteLength == pattern.length();
    packed =
        new long
            [edits > MAX_EDITS || !Mechanism.SHIFTED_HAMMING.isOn()
                ? 0
                : Math.min(MAX_LONGS, (byteLength + 7) / 8)];
    counted = new long[packed.length];
    for (int at = 0; at < Math.min(byteLength, packed.length * Long.BYTES); at++) {
      int shift = Byte.SIZE * (at % Long.BYTES);
      packed[at / Long.BYTES] |= (bytes[at] & 0xFFL) << shift;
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
    if (packed.length == 0
        || anchor < widest
        || anchor > text.length - byteLength - widest - Long.BYTES) {
      return true;
    }
    boolean narrow = isAscii && Utf8.isAscii(text, anchor - edits, anchor + byteLength + edits);
    int shifts = narrow ? edits : widest;
    int left = edits;
    for (int w = 0; w < packed.length && left >= 0; w++) {
      left -=
          Long.bitCount(counted[w] & disagreeing(text, anchor + w * Long.BYTES, shifts, packed[w]));
    }
    return left >= 0;
  }

  /** Sets the high bit of each of eight bytes whose low seven bits the text has at no shift. */
  private static long disagreeing(byte[] text, int at, int shifts, long eight) {
    long all = HIGH_BITS;
    for (int shift = -shifts; shift <= shifts; shift++) {
      long differences = (long) BitUtil.VH_LE_LONG.get(text, at + shift) ^ eight;
      all &= (differences & ~HIGH_BITS) + ~HIGH_BITS;
    }
    return all;
  }
}
