package org.gramsieve.cli.input;

import java.util.List;
import org.apache.lucene.util.BitUtil;

/**
 * Finds short texts, the needles, in bytes that are not folded yet, so that lines without one can
 * be ruled out. It judges only ASCII.
 *
 * <p>If the shortest needle has n characters, it looks at one pair of bytes in every n - 1. Any
 * needle in the text covers such a pair with its first n characters, and a table says which needles
 * have that pair where.
 */
public final class LineScreen {
  /** With more needles, too many pairs would need a second look. */
  public static final int MAX_NEEDLES = 16;

  /** Lets every line pass. */
  public static final LineScreen NONE = new LineScreen(List.of(), new byte[0]);

  /** So that the number of a pair fits a byte. */
  private static final int MAX_STRIDE = Byte.MAX_VALUE / MAX_NEEDLES;

  private final byte[] folded;
  private final String[] needles;
  private final int stride;

  /**
   * For any two bytes, the number of a pair in a needle that they fold to, or 0. The number is 1 +
   * needle * stride + offset.
   */
  private final byte[] firstPair;

  /** For the number of a pair, that of another with the same characters, or 0. */
  private final byte[] nextPair = new byte[Byte.MAX_VALUE + 1];

  /**
   * Makes a screen that lets the lines pass that hold one of the needles.
   *
   * @param needles folded ASCII without spaces, each of two characters or more
   * @param folded what each ASCII character folds to
   */
  public LineScreen(List<String> needles, byte[] folded) {
    this.folded = folded;
    this.needles = needles.toArray(new String[0]);
    int shortest = MAX_STRIDE + 1;
    for (String needle : needles) {
      shortest = Math.min(shortest, needle.length());
    }
    this.stride = shortest - 1;
    this.firstPair = new byte[folded.length == 0 ? 0 : 1 << Short.SIZE];
    for (int pair = 0; pair < needles.size() * stride; pair++) {
      String needle = needles.get(pair / stride);
      add(pair + 1, needle.charAt(pair % stride), needle.charAt(pair % stride + 1));
    }
  }

  private void add(int number, char first, char second) {
    for (int a = 0; a < folded.length; a++) {
      for (int b = 0; folded[a] == first && b < folded.length; b++) {
        if (folded[b] == second) {
          nextPair[number] = firstPair[b << Byte.SIZE | a];
          firstPair[b << Byte.SIZE | a] = (byte) number;
        }
      }
    }
  }

  /** Returns a place in the first line from here on that has a needle; else {@code to}. */
  int next(byte[] text, int from, int to) {
    byte[] table = firstPair;
    if (table.length == 0) {
      return from;
    }
    for (int at = from, step = stride; at < to - 1; at += step) {
      int number = table[(short) BitUtil.VH_LE_SHORT.get(text, at) & 0xFFFF];
      if (number != 0 && isInNeedle(number, text, from, at, to)) {
        return at;
      }
    }
    return to;
  }

  private boolean isInNeedle(int firstNumber, byte[] text, int from, int at, int to) {
    for (int number = firstNumber; number != 0; number = nextPair[number]) {
      String needle = needles[(number - 1) / stride];
      int start = at - (number - 1) % stride;
      if (start >= from && needle.length() <= to - start) {
        int same = 0;
        while (same < needle.length() && folded[text[start + same] & 0x7F] == needle.charAt(same)) {
          same++;
        }
        if (same == needle.length()) {
          return true;
        }
      }
    }
    return false;
  }
}
