package org.gramsieve.match.exact;

import java.util.Arrays;
import org.gramsieve.match.Internal;

/**
 * Finds a needle in linear time. After a partial match it falls back to the longest border of what
 * matched, so it never reads text twice. Whenever nothing is matched, a {@link Probe} jumps to the
 * next place worth comparing. Immutable.
 */
@Internal
public final class KnuthMorrisPratt {
  private final byte[] needle;
  private final Probe probe;

  /**
   * For each prefix of the needle, the length of its longest <em>border</em>: a shorter prefix that
   * it also ends with.
   */
  private final int[] borders;

  /** Prepares to find a needle that is not empty. */
  public KnuthMorrisPratt(byte[] needle) {
    this.needle = needle;
    this.probe = Probe.of(needle);
    this.borders = new int[needle.length + 1];
    for (int at = 1, border = 0; at < needle.length; at++) {
      border = step(border, needle[at]);
      borders[at + 1] = border;
    }
  }

  /** Returns the length of the needle in bytes. */
  public int length() {
    return needle.length;
  }

  /** Returns where the needle first stands in {@code text[from, to)}, or -1. */
  public int indexOf(byte[] text, int from, int to) {
    return search(text, from, to, 0);
  }

  /** Returns where the needle next stands after it stood at {@code previous}, or -1. */
  int indexAfter(byte[] text, int previous, int to) {
    return search(text, previous + needle.length, to, borders[needle.length]);
  }

  private int search(byte[] text, int at, int to, int matched) {
    while (true) {
      if (matched == 0) {
        at = probe.next(text, at, to - needle.length);
        if (at < 0) {
          return -1;
        }
        matched = Arrays.mismatch(needle, 0, needle.length, text, at, at + needle.length);
        if (matched < 0) {
          return at;
        }
        at += matched;
      }
      if (at == to) {
        return -1;
      }
      matched = step(matched, text[at++]);
      if (matched == needle.length) {
        return at - matched;
      }
    }
  }

  private int step(int matched, byte next) {
    while (matched > 0 && needle[matched] != next) {
      matched = borders[matched];
    }
    return needle[matched] == next ? matched + 1 : 0;
  }
}
