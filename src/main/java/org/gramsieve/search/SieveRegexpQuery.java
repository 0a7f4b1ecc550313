package org.gramsieve.search;

import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.expression.ExpressionMatcher;
import org.gramsieve.match.text.Span;

/**
 * Finds a regular expression anywhere in a value, in time linear in the text. It is in one of two
 * {@linkplain RegexpSyntax syntaxes}, and literals and classes are folded as the field is.
 * Occurrences are leftmost and longest, and every match scores 1.
 *
 * <pre>{@code
 * body.regexp("colou?r [0-9]+").find("Color 12, colour 7"); // [0, 8) and [10, 18)
 * body.regexp("[0-9]*").wholeValue().find("12a"); // nothing
 * body.regexp("^(?:grey|gray)\\b", RegexpSyntax.PERL).find("Grey cat"); // [0, 4)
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

  private final RegexpSyntax syntax;

  /**
   * Use {@code SieveField.regexp}.
   *
   * @hidden
   */
  @Internal
  public SieveRegexpQuery(FieldFormat format, String regexp) {
    this(format, regexp, RegexpSyntax.LUCENE);
  }

  /**
   * Use {@code SieveField.regexp}.
   *
   * @hidden
   */
  @Internal
  public SieveRegexpQuery(FieldFormat format, String regexp, RegexpSyntax syntax) {
    super(
        format,
        syntax == RegexpSyntax.PERL ? "perlRegexp" : "regexp",
        regexp,
        matcherOf(format, checked(regexp, MAX_LENGTH), syntax));
    this.syntax = syntax;
    checkEnds();
  }

  private SieveRegexpQuery(SieveRegexpQuery other, Span span) {
    super(other, span);
    syntax = other.syntax;
    checkEnds();
  }

  /** Lucene's syntax is left as release 1.0 read it. A user's analyzer may not trim. */
  private void checkEnds() {
    Folding folding = format().folding();
    if (syntax == RegexpSyntax.PERL
        && folding.foldValue(" q ").length() == folding.foldValue("q").length()) {
      compiled().checkForTrimmedValues();
    }
  }

  private static ExpressionMatcher matcherOf(
      FieldFormat format, String regexp, RegexpSyntax syntax) {
    if (syntax == null) {
      throw new IllegalArgumentException("the syntax is null; give RegexpSyntax.LUCENE or PERL");
    }
    return syntax == RegexpSyntax.PERL
        ? ExpressionMatcher.perlRegexp(regexp, folding(format), format.grams().size(), MAX_DEPTH)
        : ExpressionMatcher.regexp(regexp, folding(format), format.grams().size(), MAX_DEPTH);
  }

  /** Returns a query whose occurrences neither start nor end inside a word. */
  public SieveRegexpQuery wholeWords() {
    return new SieveRegexpQuery(this, wholeWords(Span.ANY));
  }

  /**
   * Returns a query that must match all of a value. An empty value never matches.
   *
   * @throws IllegalArgumentException in Perl's syntax, if the expression needs white space at an
   *     end, which folding removes from a value
   */
  public SieveRegexpQuery wholeValue() {
    return new SieveRegexpQuery(this, Span.VALUE);
  }

  /** Returns the syntax in which the expression was read. */
  public RegexpSyntax getSyntax() {
    return syntax;
  }

  /**
   * Returns whether the expression describes a blank value too, which is never a match here.
   *
   * @hidden
   */
  @Internal
  public boolean wouldMatchBlank() {
    return compiled().wouldMatchBlank();
  }
}
