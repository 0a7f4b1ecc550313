package org.gramsieve.analysis.ocr;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Wording;

/** A rectangle on a page, in the units of its file. Pages count from 1. */
@Internal
public record Area(int page, double x, double y, double width, double height) {
  private static final int MAX_WHOLE_DIGITS = 9;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d{1,12}(?:[.,]\\d{0,40})?|[.,]\\d{1,40})(?:[eE][-+]?\\d{1,2})?");

  /** Returns the rectangle that has a corner here. A negative size reaches left or up. */
  static Area of(int page, double x, double y, double width, double height) {
    return new Area(
        page,
        width < 0 ? minus(x, -width) : x,
        height < 0 ? minus(y, -height) : y,
        Math.abs(width),
        Math.abs(height));
  }

  /** Subtracts as on paper, so that 0.3 less 0.1 is 0.2. */
  static double minus(double a, double b) {
    return a == Math.rint(a) && b == Math.rint(b)
        ? a - b
        : BigDecimal.valueOf(a).subtract(BigDecimal.valueOf(b)).doubleValue();
  }

  /** Parses a coordinate of the tag at hand. Some programs write a decimal comma. */
  static double number(String text, String attribute, Tags tag) {
    boolean whole = !text.isEmpty() && text.length() <= MAX_WHOLE_DIGITS;
    for (int at = 0; whole && at < text.length(); at++) {
      whole = text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
    if (whole) {
      return Integer.parseInt(text);
    }
    if (!NUMBER.matcher(text).matches()) {
      throw tag.error(
          attribute + " has " + Wording.quote(text) + " for a number; correct it, or leave it out");
    }
    return Double.parseDouble(text.replace(',', '.')) + 0.0; // the sum has no negative zero
  }
}
