package org.gramsieve.search;

import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.expression.ExpressionMatcher;

/**
 * Finds a regular expression anywhere in a value, in time linear in the text. The syntax is that of
 * {@link org.apache.lucene.util.automaton.RegExp} without its optional operators, and literals and
 * classes are folded as the field is. Occurrences are leftmost and longest, and every match scores
 * 1.
 *
 * <pre>{@code
 * body.regexp("colou?r [0-9]+").find("Color 12, colour 7"); // [0, 8) and [10, 18)
 * body.regexp("[0-9]*").wholeValue().find("12a"); // nothing
 * }</pre>
 *
 * <p>Without {@link #wholeValue}, an expression that matches the empty string causes an {@link
 * IllegalArgumentException} when the query is first used.
 */
public final class SieveRegexpQuery extends ExpressionQuery {
  /** The most UTF-16 units in an expression. */
  public static final int MAX_LENGTH = 100_000;

  /** How deeply groups may nest, and how deeply repeats may. */
  public static final int MAX_DEPTH = 100;

  /**
   * Use {@code SieveField.regexp}.
   *
   * @hidden
   */
  @Internal
  public SieveRegexpQuery(FieldFormat format, String regexp) {
    super(
        format,
        "regexp",
        regexp,
        ExpressionMatcher.regexp(
            checked(regexp, MAX_LENGTH), folding(format), format.grams().size(), MAX_DEPTH));
  }

  private SieveRegexpQuery(SieveRegexpQuery anywhere) {
    super(anywhere);
  }

  /** Returns a query that must match all of a value. An empty value never matches. */
  public SieveRegexpQuery wholeValue() {
    return new SieveRegexpQuery(this);
  }
}
