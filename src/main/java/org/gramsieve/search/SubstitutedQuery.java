package org.gramsieve.search;

import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.SubstitutionMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.argument.FoldedPattern;

/**
 * Finds text whose characters have been exchanged, as by ROT13 or a broken font map: any stretch
 * that a one-to-one renaming of folded characters turns into the pattern. Every match scores 1. The
 * index cannot help, so all text is read, and short patterns match by chance.
 *
 * <pre>{@code
 * body.substituted("hello").find("uryyb"); // [0, 5)
 * body.substituted("hello").find("urrrb"); // nothing
 * }</pre>
 */
public final class SubstitutedQuery extends PatternQuery {
  /**
   * Use {@code SieveField.substituted}.
   *
   * @hidden
   */
  @Internal
  public SubstitutedQuery(FieldFormat format, String pattern) {
    this(format, FoldedPattern.of(format, pattern), Span.ANY);
  }

  private SubstitutedQuery(FieldFormat format, FoldedPattern pattern, Span span) {
    super(format, "substituted", pattern, span);
  }

  /** Returns a query whose occurrences neither start nor end inside a word. */
  public SubstitutedQuery wholeWords() {
    return new SubstitutedQuery(format(), pattern, wholeWords(span));
  }

  /** Returns a query that must match all of a value. */
  public SubstitutedQuery wholeValue() {
    return new SubstitutedQuery(format(), pattern, Span.VALUE);
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return new SubstitutionMatcher(pattern.codePoints(), span);
  }
}
