package org.gramsieve.search;

import java.util.List;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.ExactMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.argument.FoldedPattern;

/**
 * Finds a piece of text exactly, as the field folds it, anywhere in a value. Every match scores 1.
 *
 * <pre>{@code
 * body.contains("ksh").find("bookshelf"); // [3, 6)
 * body.contains("shelf").wholeWords().find("bookshelf"); // nothing
 * }</pre>
 */
public final class ContainsQuery extends SieveQuery {
  private final FoldedPattern pattern;
  private final Span span;

  /**
   * Use {@code SieveField.contains}.
   *
   * @hidden
   */
  @Internal
  public ContainsQuery(FieldFormat format, String pattern) {
    this(format, FoldedPattern.of(format, pattern), Span.ANY);
  }

  private ContainsQuery(FieldFormat format, FoldedPattern pattern, Span span) {
    super(format);
    this.pattern = pattern;
    this.span = span;
  }

  /** Returns a query whose occurrences neither start nor end inside a word. */
  public ContainsQuery wholeWords() {
    return new ContainsQuery(format(), pattern, wholeWords(span));
  }

  /** Returns a query that must match all of a value. */
  public ContainsQuery wholeValue() {
    return new ContainsQuery(format(), pattern, Span.VALUE);
  }

  /** Returns the pattern as it was given. */
  public String getPattern() {
    return pattern.original();
  }

  /** Returns whether occurrences must be whole words, as a whole value also is. */
  public boolean isWholeWords() {
    return span != Span.ANY;
  }

  /** Returns whether an occurrence must be all of a value. */
  public boolean isWholeValue() {
    return span == Span.VALUE;
  }

  @Override
  public float score(List<Occurrence> found) {
    return found.isEmpty() ? 0 : 1;
  }

  @Override
  public long ramBytesUsed() {
    return pattern.ramBytesUsed();
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return new ExactMatcher(pattern.codePoints(), span);
  }

  @Override
  Object identity() {
    return List.of(pattern.original(), span.name());
  }

  @Override
  String describe() {
    return pattern.describe("contains", "", span);
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return pattern.original();
  }
}
