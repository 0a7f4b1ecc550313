package org.gramsieve.match.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.Internal;

/**
 * Converts between the bytes of folded text and its code points. Unlike Lucene's decoder, these
 * methods stay within their bounds on malformed bytes, which a damaged index can hold.
 */
@Internal
public final class Utf8 {
  /** The most bytes of a code point. */
  public static final int MAX_BYTES = 4;

  private Utf8() {}

  /** Returns whether each byte of {@code text[from, to)} is a code point of its own. */
  public static boolean isAscii(byte[] text, int from, int to) {
    long bits = 0;
    if (to - from < Long.BYTES) {
      for (int at = from; at < to; at++) {
        bits |= text[at];
      }
    } else {
      for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
        bits |= (long) BitUtil.VH_LE_LONG.get(text, at);
      }
      bits |= (long) BitUtil.VH_LE_LONG.get(text, to - Long.BYTES);
    }
    return (bits & 0x8080808080808080L) == 0;
  }

  /** Returns whether this byte carries on a code point and does not start one. */
  public static boolean isContinuation(byte b) {
    return b < (byte) 0xC0;
  }

  /** Returns the code point that starts at {@code at}, reading nothing from {@code limit} on. */
  public static int codePointAt(byte[] bytes, int at, int limit) {
    int lead = bytes[at];
    if (lead >= 0) {
      return lead;
    }
    int more = lead < (byte) 0xE0 ? 1 : lead < (byte) 0xF0 ? 2 : 3;
    if (at + more >= limit) {
      return 0xFFFD;
    }
    int codePoint = lead & (0x3F >> more);
    for (int i = 1; i <= more; i++) {
      codePoint = (codePoint << 6) | (bytes[at + i] & 0x3F);
    }
    return Math.min(codePoint, Character.MAX_CODE_POINT);
  }

  /** Returns the byte that lies {@code codePoints} after {@code at}, or {@code limit}. */
  public static int forward(byte[] bytes, int at, int codePoints, int limit) {
    for (; codePoints > 0 && at < limit; codePoints--) {
      do {
        at++;
      } while (at < limit && isContinuation(bytes[at]));
    }
    return at;
  }

  /** Returns the byte that lies {@code codePoints} before {@code at}, or {@code limit}. */
  public static int back(byte[] bytes, int at, int codePoints, int limit) {
    for (; codePoints > 0 && at > limit; codePoints--) {
      do {
        at--;
      } while (at > limit && isContinuation(bytes[at]));
    }
    return at;
  }

  /** Returns the number of code points that start in {@code bytes[from, to)}. */
  public static int count(byte[] bytes, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += isContinuation(bytes[at]) ? 0 : 1;
    }
    return count;
  }

  /** Returns the code points of {@code bytes[from, to)}. */
  public static int[] decode(byte[] bytes, int from, int to) {
    int[] codePoints = new int[to - from];
    int count = 0;
    for (int at = from; at < to; at = forward(bytes, at, 1, to)) {
      codePoints[count++] = codePointAt(bytes, at, to);
    }
    return count == codePoints.length ? codePoints : Arrays.copyOf(codePoints, count);
  }

  /** Returns the bytes of {@code codePoints[from, to)}. */
  public static byte[] encode(int[] codePoints, int from, int to) {
    return new String(codePoints, from, to - from).getBytes(StandardCharsets.UTF_8);
  }

  /** Returns the number of bytes that a code point takes. */
  public static int length(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }
}
