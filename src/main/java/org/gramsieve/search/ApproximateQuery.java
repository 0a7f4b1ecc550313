package org.gramsieve.search;

import java.util.Arrays;
import java.util.List;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.approximate.ApproximateMatcher;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.argument.FoldedPattern;
import org.gramsieve.search.terms.SingleWords;
import org.jspecify.annotations.Nullable;

/**
 * Finds a piece of text within k edits, across word boundaries. A document scores (m - d) / m,
 * where m is the length of the folded pattern and d the distance of its closest occurrence.
 *
 * <pre>{@code
 * body.approximate("rain coat", 1).find("red raincoat"); // [4, 12), distance 1
 * body.approximate("modern", 1).costs(CostTable.named("ocr")).find("rnodern"); // distance 0.25
 * }</pre>
 */
public final class ApproximateQuery extends SieveQuery {
  /** Each row is tried at each position when the query is compiled, which cannot be stopped. */
  private static final long MAX_ROWS_TIMES_LENGTH = 50_000_000;

  private final FoldedPattern pattern;
  private final double budget;
  private final Span span;
  private final @Nullable CostTable table;
  private final EditCosts costs;

  /**
   * Use {@code SieveField.approximate}.
   *
   * @hidden
   */
  @Internal
  public ApproximateQuery(FieldFormat format, String pattern, int maxEdits) {
    this(format, FoldedPattern.of(format, pattern), maxEdits, Span.ANY, Metric.EDIT, null, false);
    SingleWords.check(format, List.of(pattern));
  }

  private ApproximateQuery(
      FieldFormat format,
      FoldedPattern pattern,
      double budget,
      Span span,
      Metric metric,
      @Nullable CostTable table,
      boolean exactDigits) {
    super(format);
    int length = pattern.codePoints().length;
    if (!(budget >= 0 && budget < length)) {
      throw new IllegalArgumentException(
          "k must be at least 0 and less than the folded pattern's length, which is "
              + length
              + ", not "
              + Wording.number(budget)
              + "; allow fewer edits, or give a longer pattern");
    }
    this.pattern = pattern;
    this.budget = budget;
    this.span = span;
    this.table = table;
    this.costs =
        EditArguments.fold(EditArguments.required(metric), table, format.folding())
            .withExactDigits(exactDigits);
    if (table != null && (long) length * table.rows().size() > MAX_ROWS_TIMES_LENGTH) {
      throw new IllegalArgumentException(
          "the pattern's "
              + length
              + " characters times the cost table's "
              + table.rows().size()
              + " rows are more than the limit of "
              + MAX_ROWS_TIMES_LENGTH
              + "; shorten one of the two");
    }
  }

  /** Returns a query whose occurrences neither start nor end inside a word. */
  public ApproximateQuery wholeWords() {
    return new ApproximateQuery(
        format(), pattern, budget, wholeWords(span), costs.metric(), table, isExactDigits());
  }

  /** Returns a query that must match all of a value. */
  public ApproximateQuery wholeValue() {
    return new ApproximateQuery(
        format(), pattern, budget, Span.VALUE, costs.metric(), table, isExactDigits());
  }

  /** Returns a query that counts edits in this way. */
  public ApproximateQuery metric(Metric metric) {
    return new ApproximateQuery(format(), pattern, budget, span, metric, table, isExactDigits());
  }

  /**
   * Returns a query in which no edit inserts, deletes, replaces or swaps a digit, so that {@code
   * invoice 20418} does not match {@code invoice 20417}. The rows of a cost table still apply. Add
   * {@link #wholeWords} to keep it from matching the start of {@code invoice 204189}.
   */
  public ApproximateQuery exactDigits() {
    return new ApproximateQuery(format(), pattern, budget, span, costs.metric(), table, true);
  }

  /**
   * Returns a query in which the table's edits cost less than one, and k is the budget for all
   * edits. The metric must be {@link Metric#EDIT} or {@link Metric#SWAP}.
   */
  public ApproximateQuery costs(CostTable table) {
    return costs(table, budget);
  }

  /** As {@link #costs(CostTable)}, with a budget in place of k, which may be a fraction. */
  public ApproximateQuery costs(CostTable table, double budget) {
    return new ApproximateQuery(
        format(),
        pattern,
        budget,
        span,
        costs.metric(),
        EditArguments.required(table),
        isExactDigits());
  }

  /** Returns the pattern as it was given. */
  public String getPattern() {
    return pattern.original();
  }

  /** Returns k, or the budget that was given with a cost table. */
  public double getMaxEdits() {
    return budget;
  }

  /** Returns how edits are counted. */
  public Metric getMetric() {
    return costs.metric();
  }

  /** Returns the cost table, or null if there is none. */
  public @Nullable CostTable getCosts() {
    return table;
  }

  /** Returns whether no edit may touch a digit. */
  public boolean isExactDigits() {
    return costs.exactDigits();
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
    float best = 0;
    for (Occurrence occurrence : found) {
      best = Math.max(best, scoreAt(((TextOccurrence) occurrence).cost()));
    }
    return best;
  }

  /** Returns the score of a document whose closest occurrence has this cost. */
  float scoreAt(long cost) {
    return EditCosts.score(pattern.codePoints().length, cost);
  }

  @Override
  public long ramBytesUsed() {
    return pattern.ramBytesUsed() + EditArguments.BYTES_PER_RULE * costs.rules().size();
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return ApproximateMatcher.of(
        new FuzzyPattern(pattern.codePoints(), EditCosts.cost(budget), costs), span);
  }

  @Override
  Object identity() {
    return Arrays.asList(
        pattern.original(),
        EditCosts.cost(budget),
        span.name(),
        costs.metric().name(),
        table,
        isExactDigits());
  }

  @Override
  String describe() {
    return pattern.describe(
        "approximate",
        ", k=" + Wording.number(budget) + EditArguments.describe(costs, table),
        span);
  }

  @Override
  EditCosts editCosts() {
    return costs;
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return pattern.original();
  }
}
