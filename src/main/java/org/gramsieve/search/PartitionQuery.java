package org.gramsieve.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.analysis.KarpRabinFilter;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.argument.FoldedPattern;
import org.gramsieve.search.partition.PartitionWeight;
import org.gramsieve.search.partition.StoredCheck;
import org.jspecify.annotations.Nullable;

/**
 * Searches an ordinary text field whose analyzer ends in a {@link KarpRabinFilter}. By itself it
 * returns every document that holds the pattern within k edits, and some that do not; which of
 * those can differ from one segment to another. Each scores 1. For exact results, let it
 * {@linkplain #checked check} them against stored text.
 *
 * <pre>{@code
 * Query candidates = new PartitionQuery("body", analyzer, "quarterly report", 2);
 * Query exact = new PartitionQuery("body", analyzer, "quarterly report", 2).checked();
 * }</pre>
 */
public final class PartitionQuery extends Query {
  private final String field;
  private final String pattern;
  private final int gramSize;
  private final int[] codePoints;
  private final int maxEdits;
  private final Analyzer analyzer;
  private final @Nullable StoredCheck check;

  /**
   * Creates a query.
   *
   * @param analyzer the one that the field was indexed with, which the index cannot check
   * @throws IllegalArgumentException if it does not end in a {@link KarpRabinFilter}, or if {@code
   *     maxEdits} is negative or not less than the length of the analysed pattern
   */
  public PartitionQuery(String field, Analyzer analyzer, String pattern, int maxEdits) {
    FoldedPattern.check(pattern);
    try (TokenStream grams = analyzer.tokenStream(field, pattern)) {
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
      this.codePoints = StoredCheck.textOf(grams, Checkpoint.never());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.field = Objects.requireNonNull(field, "field");
    this.pattern = pattern;
    this.analyzer = analyzer;
    this.check = null;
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

  private PartitionQuery(PartitionQuery from, String storedField) {
    field = from.field;
    pattern = from.pattern;
    gramSize = from.gramSize;
    codePoints = from.codePoints;
    maxEdits = from.maxEdits;
    analyzer = from.analyzer;
    check = new StoredCheck(field, storedField, analyzer);
  }

  /** As {@link #checkedAgainst}, for a field that stores its own values. */
  public PartitionQuery checked() {
    return checkedAgainst(field);
  }

  /**
   * Returns a query that keeps just the candidates that hold the pattern within k edits, and scores
   * them as an {@link ApproximateQuery} does. It analyses their stored values, so the analyzer must
   * stay open. A candidate with no stored value causes an {@link IllegalStateException}.
   *
   * @param storedField the field that stores each value that was indexed
   */
  public PartitionQuery checkedAgainst(String storedField) {
    if (storedField == null || storedField.isEmpty()) {
      throw new IllegalArgumentException("the stored field's name is empty; give one");
    }
    return new PartitionQuery(this, storedField);
  }

  /** Returns the stored field that candidates are checked against, or null if they are not. */
  public @Nullable String getStoredField() {
    return check == null ? null : check.storedField();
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
        check,
        scoreMode.needsScores(),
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
        + (check == null ? "" : ", checked against " + check.storedField())
        + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PartitionQuery that
        && field.equals(that.field)
        && gramSize == that.gramSize
        && maxEdits == that.maxEdits
        && Objects.equals(check, that.check)
        && Arrays.equals(codePoints, that.codePoints);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        classHash(), field, gramSize, maxEdits, getStoredField(), Arrays.hashCode(codePoints));
  }
}
