package org.gramsieve;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.search.Typos;

/**
 * The value of {@code max_edits}: a number, {@code AUTO} or {@code AUTO:low,high}.
 *
 * @param most the number, which is 2 for {@code AUTO}
 * @param oneFrom under {@code AUTO}, the fewest code points that get one edit
 * @param twoFrom the same for two edits
 */
record MaxEdits(double most, boolean isAuto, boolean hasLengths, int oneFrom, int twoFrom) {
  /** The lengths of {@code AUTO} alone, as in the search engines. */
  static final int ONE_FROM = 3;

  private static final int TWO_FROM = 6;
  private static final Pattern AUTO = Pattern.compile("(?i)auto(?::(\\d{1,9}),(\\d{1,9}))?");

  static MaxEdits of(double most) {
    return new MaxEdits(most, false, false, 0, 0);
  }

  static MaxEdits read(NamedValues given, String name) {
    Matcher auto = AUTO.matcher(given.isString(name) ? given.string(name) : "");
    if (!auto.matches()) {
      return of(given.number(name, "a number, AUTO or AUTO:low,high"));
    }
    if (auto.group(1) == null) {
      return new MaxEdits(2, true, false, ONE_FROM, TWO_FROM);
    }
    int oneFrom = Integer.parseInt(auto.group(1));
    int twoFrom = Integer.parseInt(auto.group(2));
    if (oneFrom > twoFrom) {
      throw new IllegalArgumentException(
          "in " + given.label(name) + " " + auto.group() + ", give low,high: the lower first");
    }
    return new MaxEdits(2, true, true, oneFrom, twoFrom);
  }

  /** Returns typo rules with the lengths of {@code AUTO:low,high}, if this is that. */
  Typos addLengthsTo(Typos rules) {
    return hasLengths ? rules.minLengths(oneFrom, twoFrom) : rules;
  }

  /** Returns the edits of a pattern. {@code AUTO} never allows so many that all text matches. */
  double forPattern(String pattern) {
    if (!isAuto) {
      return most;
    }
    int length = pattern.codePointCount(0, pattern.length());
    return length < oneFrom ? 0 : Math.min(length < twoFrom ? 1 : 2, Math.max(0, length - 1));
  }
}
