package org.gramsieve.match.text;

import java.math.BigDecimal;
import org.gramsieve.match.Internal;

/** Puts texts and numbers into messages, at a cost that does not grow with their length. */
@Internal
public final class Wording {
  private static final int MAX_QUOTE_LENGTH = 80;

  private Wording() {}

  /** Cuts the middle out of a text, so that at most this many of its code points are left. */
  public static String shorten(String text, int length) {
    if (text.length() <= 2 * length && text.codePointCount(0, text.length()) <= length) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, length / 2))
        + "..."
        + text.substring(text.offsetByCodePoints(text.length(), -length / 2));
  }

  /** Returns the text, shortened to the length of a quotation. */
  public static String shorten(String text) {
    return shorten(text, MAX_QUOTE_LENGTH);
  }

  /** Returns the text in quotes, shortened if it is long. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  public static String quote(int[] codePoints, int start, int end) {
    // Only the two ends of a long stretch are shown, so only they are copied.
    int head = Math.min(end - start, MAX_QUOTE_LENGTH);
    int tail = Math.min(end - start - head, MAX_QUOTE_LENGTH);
    return quote(new String(codePoints, start, head) + new String(codePoints, end - tail, tail));
  }

  /** Writes a float or a double without an exponent, and without a fraction if it is whole. */
  public static String number(Number number) {
    return Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
        : number.toString();
  }

  /** Returns a span as one of a query's options; nothing for the default. */
  public static String option(Span span) {
    return switch (span) {
      case ANY -> "";
      case WORDS -> ", whole words";
      case VALUE -> ", whole value";
    };
  }
}
