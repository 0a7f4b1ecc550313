package org.gramsieve.search;

import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.expression.ExpressionMatcher;
import org.gramsieve.match.text.Span;

/**
 * Finds a pattern in which {@code *} stands for any text and {@code ?} for one folded character,
 * anywhere in a value. A backslash makes the next character stand for itself. Occurrences are
 * leftmost and longest, and every match scores 1.
 *
 * <pre>{@code
 * body.wildcard("mill*road").find("old mill on pond road"); // [4, 21)
 * body.wildcard("*.log").wholeValue().find("a.log.gz"); // nothing
 * }</pre>
 *
 * <p>Without {@link #wholeValue} or {@link #wholeWords}, a {@code *} at either end is ignored, and
 * a pattern of nothing else causes an {@link IllegalArgumentException} when the query is first
 * used.
 */
public final class SieveWildcardQuery extends ExpressionQuery {
  /** The most UTF-16 units in a pattern. */
  public static final int MAX_LENGTH = 100_000;

  /**
   * Use {@code SieveField.wildcard}.
   *
   * @hidden
   */
  @Internal
  public SieveWildcardQuery(FieldFormat format, String pattern) {
    super(
        format,
        "wildcard",
        pattern,
        ExpressionMatcher.wildcard(
            checked(pattern, MAX_LENGTH), folding(format), format.grams().size()));
  }

  private SieveWildcardQuery(SieveWildcardQuery other, Span span) {
    super(other, span);
  }

  /** Returns a pattern that matches just this text. */
  public static String escape(String text) {
    return text.replace("\\", "\\\\").replace("*", "\\*").replace("?", "\\?");
  }

  /**
   * Returns a query whose occurrences neither start nor end inside a word. A {@code *} at an end of
   * the pattern then stands for the rest of the word, so {@code harb*} finds all of {@code
   * harbour}.
   */
  public SieveWildcardQuery wholeWords() {
    return new SieveWildcardQuery(this, wholeWords(Span.ANY));
  }

  /** Returns a query that must match all of a value. An empty value never matches. */
  public SieveWildcardQuery wholeValue() {
    return new SieveWildcardQuery(this, Span.VALUE);
  }
}
