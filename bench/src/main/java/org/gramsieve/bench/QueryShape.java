package org.gramsieve.bench;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of a race: what is cut from the corpus, and how many edits it then suffers. It is written
 * as in {@code exact12}, {@code words4k2}, {@code han2} or {@code read100k5}.
 */
record QueryShape(Unit unit, int length, int edits) {
  private static final Pattern NAME =
      Pattern.compile("(exact|words|han|read)([1-9]\\d*)(?:k(\\d+))?");

  /** What the length counts. */
  enum Unit {
    /** Characters of any kind. */
    EXACT,
    /** Words of three letters or more with a space between them; a single word has seven. */
    WORDS,
    /** Chinese characters. */
    HAN,
    /** Letters of a genome. */
    READ
  }

  static QueryShape parse(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          name + " is no row; write for instance exact12, words4k2, han2 or read100k5");
    }
    return new QueryShape(
        Unit.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
        Integer.parseInt(parts.group(2)),
        parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
  }

  QueryShape withoutEdits() {
    return new QueryShape(unit, length, 0);
  }

  /** Returns what a stretch of folded text must look like to be cut. */
  Pattern stretch() {
    String times = "{" + length + "}";
    return Pattern.compile(
        switch (unit) {
          case EXACT -> "(?s)." + times;
          case HAN -> "\\p{IsHan}" + times;
          case READ -> "\\p{L}" + times;
          case WORDS ->
              length == 1
                  ? "(?<!\\p{L})\\p{L}{7,}+"
                  : "(?<!\\p{L})\\p{L}{3,}+(?: \\p{L}{3,}+){" + (length - 1) + "}";
        });
  }

  @Override
  public String toString() {
    return unit.name().toLowerCase(Locale.ROOT) + length + (edits == 0 ? "" : "k" + edits);
  }
}
