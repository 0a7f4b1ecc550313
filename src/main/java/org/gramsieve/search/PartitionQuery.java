package org.gramsieve.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.analysis.KarpRabinFilter;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.argument.FoldedPattern;
import org.gramsieve.search.partition.PartitionWeight;
import org.jspecify.annotations.Nullable;

/**
 * The gram filter alone, for an ordinary text field whose analyzer ends in a {@link
 * KarpRabinFilter}. It returns every document that holds the pattern within k edits, and some that
 * do not; which of those can differ from one segment to another. Each scores 1. Use it to pick the
 * candidates for a check of your own.
 *
 * <pre>{@code
 * Query candidates = new PartitionQuery("body", analyzer, "quarterly report", 2);
 * }</pre>
 */
public final class PartitionQuery extends Query {
  private final String field;
  private final String pattern;
  private final int gramSize;
  private final int[] codePoints;
  private final int maxEdits;

  /**
   * Creates a query.
   *
   * @param analyzer the one that the field was indexed with, which the index cannot check
   * @throws IllegalArgumentException if it does not end in a {@link KarpRabinFilter}, or if {@code
   *     maxEdits} is negative or not less than the length of the analysed pattern
   */
  public PartitionQuery(String field, Analyzer analyzer, String pattern, int maxEdits) {
    FoldedPattern.check(pattern);
    IntStream.Builder text = IntStream.builder();
    try (TokenStream grams = analyzer.tokenStream(field, pattern)) {
      CharTermAttribute term = grams.addAttribute(CharTermAttribute.class);
      grams.reset();
      if (!(grams instanceof KarpRabinFilter filter)) {
        throw new IllegalArgumentException(
            "the analyzer of field \""
                + field
                + "\" ends in "
                + grams.getClass().getSimpleName()
                + "; make KarpRabinFilter its last filter");
      }
      this.gramSize = filter.gramSize();
      // Each code point of the text starts a gram, and that gram's term.
      while (grams.incrementToken()) {
        text.add(Character.codePointAt(term, 0));
      }
      grams.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.field = Objects.requireNonNull(field, "field");
    this.pattern = pattern;
    this.codePoints = text.build().toArray();
    this.maxEdits = maxEdits;
    if (maxEdits < 0 || maxEdits >= codePoints.length) {
      throw new IllegalArgumentException(
          "k must be at least 0 and less than the analysed pattern's length, which is "
              + codePoints.length
              + ", not "
              + maxEdits
              + "; allow fewer edits, or give a longer pattern");
    }
  }

  /** Returns the name of the field that this searches. */
  public String getField() {
    return field;
  }

  /** Returns the pattern as it was given. */
  public String getPattern() {
    return pattern;
  }

  /** Returns the most edits by which a match may differ from the pattern. */
  public int getMaxEdits() {
    return maxEdits;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    FuzzyPattern fuzzy = new FuzzyPattern(codePoints, maxEdits * EditCosts.ONE, EditCosts.PLAIN);
    return new PartitionWeight(
        this,
        field,
        new Grams(gramSize),
        fuzzy,
        boost,
        SieveTimeoutException.onTimeoutOf(searcher)::check);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":")
        + "partition("
        + Wording.quote(codePoints, 0, codePoints.length)
        + ", k="
        + maxEdits
        + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PartitionQuery that
        && field.equals(that.field)
        && gramSize == that.gramSize
        && maxEdits == that.maxEdits
        && Arrays.equals(codePoints, that.codePoints);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field, gramSize, maxEdits, Arrays.hashCode(codePoints));
  }
}
