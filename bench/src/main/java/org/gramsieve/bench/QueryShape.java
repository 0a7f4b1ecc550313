package org.gramsieve.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gramsieve.SieveField;
import org.gramsieve.search.SieveQuery;

/**
 * A row of a race: what is cut from the corpus, and how many edits it then suffers. It is written
 * as in {@code exact12}, {@code words4k2}, {@code han2}, {@code read100k5} or {@code wholek1}.
 */
record QueryShape(Unit unit, int length, int edits) {
  private static final Pattern NAME =
      Pattern.compile("(?:(exact|words|han|read)([1-9]\\d*)|whole)(?:k(\\d+))?");

  private static final Map<String, String> SETS =
      Map.of(
          "text", "exact6,exact12,exact24,words1k1,words2k2,words4k2,words4k3,words8k4",
          "names", "exact6,exact12,words1k1,words2k2,wholek1,wholek2",
          "chinese", "han2,han3,han4,han6,han8,han8k1",
          "genome", "read100,read100k5");

  /** What the length counts. */
  enum Unit {
    /** Characters of any kind. */
    EXACT,
    /** Words of three letters or more with a space between them; a single word has seven. */
    WORDS,
    /** Chinese characters. */
    HAN,
    /** Letters of a genome. */
    READ,
    /** Nothing: a query is a whole value, and must match a whole value. */
    WHOLE
  }

  /** Parses the names of rows, and of the sets text, names, chinese and genome. */
  static List<QueryShape> parse(List<String> names) {
    return names.stream()
        .flatMap(name -> Arrays.stream(SETS.getOrDefault(name, name).split(",", -1)))
        .map(QueryShape::parse)
        .toList();
  }

  static QueryShape parse(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          name + " is no row; write for instance exact12, words4k2, han2, read100k5 or wholek1");
    }
    int edits = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    return parts.group(1) == null
        ? new QueryShape(Unit.WHOLE, 0, edits)
        : new QueryShape(
            Unit.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
            Integer.parseInt(parts.group(2)),
            edits);
  }

  QueryShape withoutEdits() {
    return new QueryShape(unit, length, 0);
  }

  /** Returns Gramsieve's query for a pattern of this shape. */
  SieveQuery query(SieveField field, String pattern) {
    if (unit == Unit.WHOLE) {
      return field.approximate(pattern, edits).wholeValue();
    }
    return edits == 0 ? field.contains(pattern) : field.approximate(pattern, edits);
  }

  /** Returns what a stretch of folded text must look like to be cut. */
  Pattern stretch() {
    String times = "{" + length + "}";
    return Pattern.compile(
        switch (unit) {
          case EXACT -> "(?s)." + times;
          case WHOLE -> "(?s).+";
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
    return unit.name().toLowerCase(Locale.ROOT)
        + (unit == Unit.WHOLE ? "" : length)
        + (edits == 0 ? "" : "k" + edits);
  }
}
