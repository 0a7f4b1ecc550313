package org.gramsieve.search;

import java.util.List;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.argument.FoldedPattern;

/** What the queries for one pattern without edits share. Every match scores 1. */
abstract class PatternQuery extends SieveQuery {
  final FoldedPattern pattern;
  final Span span;
  private final String kind;

  PatternQuery(FieldFormat format, String kind, FoldedPattern pattern, Span span) {
    super(format);
    this.kind = kind;
    this.pattern = pattern;
    this.span = span;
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
  Object identity() {
    return List.of(pattern.original(), span.name());
  }

  @Override
  String describe() {
    return pattern.describe(kind, "", span);
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return pattern.original();
  }
}
