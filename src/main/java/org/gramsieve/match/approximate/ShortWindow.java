package org.gramsieve.match.approximate;

import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Mechanism;
import org.gramsieve.match.text.Utf8;

/**
 * The edit distance of a short pattern from the closest stretch of a short ASCII text, up to three
 * edits. It serves one thread.
 *
 * <p>This is the automaton of {@link WuManber}, made exact. Its bits run along the text, so it
 * takes one step for each code point of the pattern, where {@link Myers} takes a slower one for
 * each of the text.
 */
final class ShortWindow {
  /** Each bit stands for a position before a byte, and one for the end. */
  static final int MAX_BYTES = Long.SIZE - 1;

  private static final int MAX_EDITS = 3;

  /** With longer matches, two windows in a row would have to share most of their text. */
  private static final int MAX_MATCH_LENGTH = 40;

  /** Stands for all code points beyond ASCII, which the text does not hold. */
  private static final int NOT_ASCII = 0x80;

  private final byte[] symbols;
  private final int edits;
  private final int stride;

  /**
   * For each byte of the pattern, where the text has it. Other entries are never cleared or read.
   */
  private final long[] positions = new long[1 << Byte.SIZE];

  ShortWindow(FuzzyPattern pattern) {
    this.symbols = new byte[pattern.length()];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (byte) Math.min(NOT_ASCII, pattern.codePoints()[i]);
    }
    this.edits = pattern.plainEdits();
    this.stride = MAX_BYTES - pattern.maxLength() + 1;
  }

  /** Returns whether this can measure a pattern whose edits all cost 1. */
  static boolean suits(FuzzyPattern pattern) {
    return Mechanism.SHORT_WINDOW.isOn()
        && pattern.costs().metric() == Metric.EDIT
        && pattern.plainEdits() <= MAX_EDITS
        && pattern.maxLength() <= MAX_MATCH_LENGTH;
  }

  /**
   * Returns the least distance in {@code text[from, to)}, for which {@link Utf8#isAscii} holds; or
   * a number beyond the pattern's edits. A longer text is taken in several windows.
   *
   * @param enough a distance at which to stop looking
   */
  int distance(byte[] text, int from, int to, int enough) {
    int least = Integer.MAX_VALUE;
    for (int start = from; ; start += stride) {
      int end = start + Math.min(MAX_BYTES, to - start);
      locateSymbols(text, start, end);
      least = Math.min(least, edits == 1 ? withinOne() : withinThree());
      if (end == to || least <= enough) {
        return least;
      }
    }
  }

  private void locateSymbols(byte[] text, int from, int to) {
    long[] table = positions;
    for (byte symbol : symbols) {
      table[symbol & 0xFF] = 0;
    }
    long bit = 1;
    for (int at = from; at < to; at++, bit <<= 1) {
      table[text[at] & 0xFF] |= bit;
    }
  }

  // In both loops, endsE marks where the pattern so far can end with E edits. It goes on by a
  // match,
  // or from one edit fewer: by replacing (the old ends, a byte on), inserting (the new ends, a byte
  // on) or deleting (the old ends).

  private int withinOne() {
    long ends0 = -1L;
    long ends1 = -1L;
    for (byte symbol : symbols) {
      long matches = positions[symbol & 0xFF];
      long next0 = (ends0 & matches) << 1;
      ends1 = (((ends1 & matches) | ends0 | next0) << 1) | ends0;
      ends0 = next0;
    }
    return ends0 != 0 ? 0 : ends1 != 0 ? 1 : 2;
  }

  private int withinThree() {
    long ends0 = -1L;
    long ends1 = -1L;
    long ends2 = -1L;
    long ends3 = -1L;
    for (byte symbol : symbols) {
      long matches = positions[symbol & 0xFF];
      long next0 = (ends0 & matches) << 1;
      long next1 = (((ends1 & matches) | ends0 | next0) << 1) | ends0;
      long next2 = (((ends2 & matches) | ends1 | next1) << 1) | ends1;
      ends3 = (((ends3 & matches) | ends2 | next2) << 1) | ends2;
      ends2 = next2;
      ends1 = next1;
      ends0 = next0;
    }
    return ends0 != 0 ? 0 : ends1 != 0 ? 1 : ends2 != 0 ? 2 : ends3 != 0 ? 3 : 4;
  }
}
