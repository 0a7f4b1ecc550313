package org.gramsieve.search;

import java.math.BigDecimal;

/** Puts patterns and distances into messages, at a cost that does not grow with their length. */
final class Wording {
  private static final int LONGEST_QUOTE = 80;

  private Wording() {}

  /** Returns the text in quotes, shortened if it is long. */
  static String quote(String text) {
    if (text.length() <= LONGEST_QUOTE) {
      return '"' + text + '"';
    }
    int end =
        Character.isLowSurrogate(text.charAt(LONGEST_QUOTE)) ? LONGEST_QUOTE - 1 : LONGEST_QUOTE;
    return '"' + text.substring(0, end) + "...\"";
  }

  static String quote(int[] codePoints, int start, int end) {
    return quote(new String(codePoints, start, Math.min(end - start, LONGEST_QUOTE + 1)));
  }

  /** Returns a number of edits, without a fraction if it is whole. */
  static String edits(double edits) {
    return Double.isFinite(edits)
        ? BigDecimal.valueOf(edits).stripTrailingZeros().toPlainString()
        : Double.toString(edits);
  }
}
