package org.gramsieve.cli.input;

import java.util.Arrays;
import java.util.List;

/**
 * Rules out lines before they are folded, in the same pass that finds their ends. It is the
 * Shift-And algorithm for several needles at once: each character of each needle has a bit, which
 * is set while the text so far ends with the needle up to that character.
 *
 * <p>Only ASCII is judged. Any other character may fold to anything, so its line passes.
 */
public final class LineScreen {
  /** The most characters in all needles together. One more bit stands for the other stops. */
  public static final int MAX_CHARS = Long.SIZE - 1;

  /** Lets every line pass. */
  public static final LineScreen NONE = new LineScreen(new long[0], 0, 0);

  private static final int ASCII = 0x80;
  private static final long STOP = 1L << MAX_CHARS;

  /** For each character, the bits of the places where a needle has it. */
  private final long[] places;

  private final long firsts;
  private final long lasts;

  private LineScreen(long[] places, long firsts, long lasts) {
    this.places = places;
    this.firsts = firsts;
    this.lasts = lasts;
  }

  /**
   * Returns a screen that lets the lines pass that hold one of the needles.
   *
   * @param needles folded ASCII, none of them empty
   * @param folded what each ASCII character folds to
   */
  public static LineScreen of(List<String> needles, byte[] folded) {
    long[] places = new long[Character.MAX_VALUE + 1];
    Arrays.fill(places, ASCII, places.length, STOP);
    long firsts = STOP;
    long lasts = STOP;
    int bit = 0;
    for (String needle : needles) {
      firsts |= 1L << bit;
      for (int i = 0; i < needle.length(); i++, bit++) {
        for (int c = 0; c < ASCII; c++) {
          places[c] |= folded[c] == needle.charAt(i) ? 1L << bit : 0;
        }
      }
      lasts |= 1L << (bit - 1);
    }
    places['\n'] = STOP;
    places['\r'] = STOP;
    return new LineScreen(places, firsts, lasts);
  }

  /** Returns the first place at which the line ends or is seen to pass; else {@code to}. */
  int nextStop(char[] text, int from, int to) {
    long[] table = places;
    if (table.length <= Character.MAX_VALUE) {
      return from; // which also tells the compiler that no character is out of the table's bounds
    }
    long first = firsts;
    long last = lasts;
    long state = 0;
    for (int at = from; at < to; at++) {
      // No last bit is set here, so none shifts into a first bit, and adding sets all of those.
      state = (2 * state + first) & table[text[at]];
      if ((state & last) != 0) {
        return at;
      }
    }
    return to;
  }
}
