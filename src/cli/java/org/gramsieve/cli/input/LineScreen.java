package org.gramsieve.cli.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds short texts, the needles, in bytes that are not folded yet, so that lines without one can
 * be ruled out. It judges only ASCII.
 *
 * <p>If the shortest needle has n characters, it looks at one pair of bytes in every n - 1. Any
 * needle in the text covers such a pair with its first n characters, and a table says which needles
 * have that pair where. For a few needles that beats the library's {@code RawScreen} under the
 * quick compiler, which alone runs in a scan of lines.
 */
public final class LineScreen {
  /** With more needles, too many pairs would need a second look. */
  public static final int MAX_NEEDLES = 16;

  /** Lets every line pass. */
  public static final LineScreen NONE = new LineScreen(List.of(), new byte[0], null);

  /** A longer stride would save little, and each character of it adds a pair for each needle. */
  private static final int MAX_STRIDE = 7;

  /**
   * Two characters of a needle.
   *
   * @param next another pair of the same characters
   */
  private record Pair(byte[] needle, int offset, @Nullable Pair next) {}

  /** A closer look at a needle in its surroundings. */
  public interface Confirmation {
    /** Returns false only if no match in {@code text[from, to)} covers the byte at this place. */
    boolean mayMatchAt(byte[] text, int from, int at, int to);
  }

  private final @Nullable Confirmation confirmation;
  private final byte[] folded;
  private final int stride;

  /** By the low seven bits of two bytes, the pairs that they fold to. */
  private final @Nullable Pair[] pairs;

  /**
   * Makes a screen that lets the lines pass that hold one of the needles.
   *
   * @param needles folded ASCII without spaces, each of two characters or more
   * @param folded what each ASCII character folds to
   */
  public LineScreen(List<byte[]> needles, byte[] folded, @Nullable Confirmation confirmation) {
    this.confirmation = confirmation;
    this.folded = folded;
    int shortest = MAX_STRIDE + 1;
    for (byte[] needle : needles) {
      shortest = Math.min(shortest, needle.length);
    }
    this.stride = shortest - 1;
    this.pairs = new Pair[folded.length * folded.length];
    for (byte[] needle : needles) {
      for (int offset = 0; offset < stride; offset++) {
        add(needle, offset);
      }
    }
  }

  private void add(byte[] needle, int offset) {
    for (int a = 0; a < folded.length; a++) {
      for (int b = 0; folded[a] == needle[offset] && b < folded.length; b++) {
        if (folded[b] == needle[offset + 1]) {
          pairs[a << 7 | b] = new Pair(needle, offset, pairs[a << 7 | b]);
        }
      }
    }
  }

  /** Returns a place in the first line from here on that has a needle; else {@code to}. */
  int next(byte[] text, int from, int to) {
    @Nullable Pair[] table = pairs;
    if (table.length == 0) {
      return from;
    }
    for (int at = from, step = stride, last = to - 1; at < last; at += step) {
      Pair pair = table[(text[at] & 0x7F) << 7 | (text[at + 1] & 0x7F)];
      for (; pair != null; pair = pair.next) {
        if (standsAt(pair.needle, text, from, at - pair.offset, to)) {
          if (confirmation == null || confirmation.mayMatchAt(text, from, at, to)) {
            return at;
          }
          break;
        }
      }
    }
    return to;
  }

  private boolean standsAt(byte[] needle, byte[] text, int from, int start, int to) {
    if (start < from || needle.length > to - start) {
      return false;
    }
    for (int i = needle.length - 1; i >= 0; i--) {
      if (folded[text[start + i] & 0x7F] != needle[i]) {
        return false;
      }
    }
    return true;
  }
}
