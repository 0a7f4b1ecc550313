package org.gramsieve.search;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.expression.ExpressionMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.argument.FoldedPattern;
import org.gramsieve.search.terms.SingleWords;

/**
 * What wildcard and regular expression queries share. They compile when they are made, since only
 * that shows whether the automaton is too large. Matching the empty string is refused later, at
 * first use, because {@code wholeValue()} allows it and can only be called on a finished query.
 */
abstract class ExpressionQuery extends SieveQuery {
  private final String kind;
  private final String pattern;
  private final ExpressionMatcher compiled;

  ExpressionQuery(FieldFormat format, String kind, String pattern, ExpressionMatcher compiled) {
    super(format);
    this.kind = kind;
    this.pattern = pattern;
    this.compiled = compiled;
    SingleWords.check(format, compiled.requirement());
  }

  /** Creates a query like another, whose occurrences are whole words or a whole value. */
  ExpressionQuery(ExpressionQuery other, Span span) {
    super(other.format());
    kind = other.kind;
    pattern = other.pattern;
    compiled = span == Span.VALUE ? other.compiled.wholeValue() : other.compiled.wholeWords();
  }

  static String checked(String pattern, int maxLength) {
    return FoldedPattern.checked(
        pattern, maxLength, "shorten it, or use a keywords query for a long list of words");
  }

  static UnaryOperator<String> folding(FieldFormat format) {
    return text -> format.folding().foldPattern(text).string();
  }

  @Override
  public void checkComplete() {
    if (compiled.matchesEverywhere()) {
      throw new IllegalArgumentException(
          describe()
              + " matches the empty string, and so everywhere; make it require a character, or"
              + " match the whole value");
    }
  }

  final ExpressionMatcher compiled() {
    return compiled;
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return compiled;
  }

  /** Returns the pattern as it was given. */
  public String getPattern() {
    return pattern;
  }

  /** Returns whether occurrences must be whole words, as a whole value also is. */
  public boolean isWholeWords() {
    return compiled.span() != Span.ANY;
  }

  /** Returns whether an occurrence must be all of a value. */
  public boolean isWholeValue() {
    return compiled.span() == Span.VALUE;
  }

  @Override
  public float score(List<Occurrence> found) {
    return found.isEmpty() ? 0 : 1;
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.sizeOf(pattern) + compiled.ramBytesUsed();
  }

  @Override
  Object identity() {
    return List.of(kind, pattern, compiled.span().name());
  }

  @Override
  String describe() {
    return kind + "(" + Wording.quote(pattern) + Wording.option(compiled.span()) + ")";
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return pattern;
  }
}
