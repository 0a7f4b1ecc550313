package org.gramsieve.analysis.fold;

import org.apache.lucene.util.BitUtil;

/** Folds eight characters at a time, as the bytes of a {@code long}. */
final class ScalarAsciiLoop implements AsciiLoop {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = ONES << 7;
  private static final long NOT_ASCII = 0xFF80FF80FF80FF80L;

  @Override
  public void fold(
      char[] chars, int count, boolean lowerCase, byte[] folded, long[] spaces, long[] others) {
    long caseBits = lowerCase ? HIGH_BITS : 0;
    for (int block = 0; block < count; block += Long.SIZE) {
      long spaceBits = 0;
      long otherBits = 0;
      for (int at = block, end = Math.min(count, block + Long.SIZE); at < end; at += Long.BYTES) {
        // Each holds four characters of 16 bits. If all are ASCII, their bytes interleave into one
        // long.
        long even = everyOther(chars, at);
        long odd = everyOther(chars, at + 1);
        long packed = even | (odd << Byte.SIZE);
        if (((even | odd) & NOT_ASCII) != 0) {
          long other = (notAscii(even) >>> Byte.SIZE) | notAscii(odd);
          otherBits |= highBits(other) << at;
          packed = ((even & ~NOT_ASCII) | ((odd & ~NOT_ASCII) << Byte.SIZE)) & ~lowBits(other);
        }
        long space = between(packed, '\t', '\r') | between(packed, 0x1C, ' ');
        long capital = between(packed, 'A', 'Z') & caseBits;
        // A high bit moved down by two is 0x20: both a space, and what makes a capital small.
        BitUtil.VH_LE_LONG.set(folded, at, (packed & ~lowBits(space)) | ((space | capital) >>> 2));
        spaceBits |= highBits(space) << at;
      }
      spaces[block / Long.SIZE] = spaceBits;
      others[block / Long.SIZE] = otherBits;
    }
  }

  @Override
  public void copyBlock(byte[] source, int from, byte[] target, int to) {
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      BitUtil.VH_LE_LONG.set(target, to + i, (long) BitUtil.VH_LE_LONG.get(source, from + i));
    }
  }

  @Override
  public long continuations(byte[] bytes, int from) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long packed = (long) BitUtil.VH_LE_LONG.get(bytes, from + i);
      bits |= highBits(packed & ~(packed << 1)) << i; // 10xxxxxx
    }
    return bits;
  }

  /** Returns the number of spaces in a stretch of ASCII. */
  static int countSpaces(byte[] ascii, int from, int to) {
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      count += Long.bitCount(between((long) BitUtil.VH_LE_LONG.get(ascii, at), ' ', ' '));
    }
    for (; at < to; at++) {
      count += ascii[at] == ' ' ? 1 : 0;
    }
    return count;
  }

  /**
   * Returns the high bits of the eight bytes as one byte. The product adds eight shifted copies,
   * which puts byte i's high bit at bit 56 + i. No two bits land on one place, so nothing carries.
   */
  private static long highBits(long packed) {
    return ((packed & HIGH_BITS) * 0x0002040810204081L) >>> 56;
  }

  private static long everyOther(char[] chars, int at) {
    return chars[at]
        | ((long) chars[at + 2] << 16)
        | ((long) chars[at + 4] << 32)
        | ((long) chars[at + 6] << 48);
  }

  /** Sets the high bit of each of four characters that is not ASCII. */
  private static long notAscii(long chars) {
    return (((chars & NOT_ASCII) >>> 1) + 0x7FFF7FFF7FFF7FFFL) & 0x8000800080008000L;
  }

  /**
   * Sets the high bit of each byte that is from first to last. The first sum reaches 0x80 in bytes
   * of at least first, and the second in those above last. Bytes are below 0x80, so no sum carries.
   */
  private static long between(long packed, int first, int last) {
    return (packed + (0x80 - first) * ONES) & ~(packed + (0x7F - last) * ONES) & HIGH_BITS;
  }

  /** Turns each high bit into the seven bits below it. */
  private static long lowBits(long highBits) {
    return highBits - (highBits >>> 7);
  }
}
