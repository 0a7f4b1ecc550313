package org.gramsieve.search;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A correction, completion or spelling that an index suggests for what was typed. Those of several
 * indexes, such as the shards of a server, can be merged. It is immutable.
 *
 * <pre>{@code
 * List<Suggestion> all = new ArrayList<>();
 * for (IndexReader shard : shards) {
 *   all.addAll(title.corrections(shard, "qaurter reprot", 15, Cancellation.NEVER));
 * }
 * String meant = Suggestion.didYouMean(all, 5).get(0).text(); // quarter report
 * }</pre>
 */
public final class Suggestion {
  /** A text with typos is left out if the best is a hundred times as likely. */
  private static final double MAX_LOSS = Math.log(100);

  private static final Comparator<Suggestion> LIKELIEST_FIRST =
      Comparator.comparingDouble(Suggestion::score).reversed().thenComparing(Suggestion::text);

  private final String text;
  private final int edits;
  private final long count;
  private final double score;

  /** Creates a suggestion from its parts, as when a server has sent them between its nodes. */
  public Suggestion(String text, int edits, long count, double score) {
    this.text = Objects.requireNonNull(text, "text");
    this.edits = edits;
    this.count = count;
    this.score = score;
  }

  /** Returns the whole text to show, or for a form its term. */
  public String text() {
    return text;
  }

  /** Returns the edits between it and what was typed. An ending costs none. */
  public int edits() {
    return edits;
  }

  /**
   * Returns how many documents have a form. For a correction it is those with its last two words,
   * and for a completion those with its last word among the ones that have the earlier words. Where
   * these words are common, it is an estimate.
   */
  public long count() {
    return count;
  }

  /**
   * Returns the natural logarithm of the documents that are expected to have it, with a thousandth
   * as many for each edit. Higher is likelier, and it may be negative.
   */
  public double score() {
    return score;
  }

  /**
   * Merges the corrections of any number of indexes. It returns those that are likelier than the
   * typed text, and not far less so than the best, the likeliest first.
   */
  public static List<Suggestion> didYouMean(Collection<Suggestion> corrections, int count) {
    List<Suggestion> all = sum(corrections, count).sorted(LIKELIEST_FIRST).toList();
    return all.stream()
        .takeWhile(one -> one.edits > 0 && one.score >= all.get(0).score - MAX_LOSS)
        .limit(count)
        .toList();
  }

  /**
   * Merges the completions of any number of indexes, the likeliest first. One that no document has
   * is left out unless all are such, and so is one with more edits than the best and far less
   * likely.
   */
  public static List<Suggestion> merge(Collection<Suggestion> completions, int count) {
    boolean isAnyHeld = completions.stream().anyMatch(one -> one.count > 0);
    List<Suggestion> all =
        sum(completions, count)
            .filter(one -> one.count > 0 || !isAnyHeld)
            .sorted(LIKELIEST_FIRST)
            .toList();
    return all.stream()
        .filter(one -> one.edits <= all.get(0).edits || one.score >= all.get(0).score - MAX_LOSS)
        .limit(count)
        .toList();
  }

  /** Merges the forms of any number of indexes, the commonest first. */
  public static List<Suggestion> mergeForms(Collection<Suggestion> forms, int count) {
    return sum(forms, count)
        .sorted(
            Comparator.comparingLong(Suggestion::count)
                .reversed()
                .thenComparingInt(Suggestion::edits)
                .thenComparing(Suggestion::text))
        .limit(count)
        .toList();
  }

  /** Returns one suggestion for each text. */
  private static Stream<Suggestion> sum(Collection<Suggestion> all, int wanted) {
    if (wanted < 1) {
      throw new IllegalArgumentException("count must be at least 1, not " + wanted);
    }
    Map<String, Suggestion> byText = new HashMap<>();
    all.forEach(one -> byText.merge(one.text, one, Suggestion::plus));
    return byText.values().stream();
  }

  private Suggestion plus(Suggestion other) {
    double sum =
        Math.max(score, other.score) + Math.log1p(Math.exp(-Math.abs(score - other.score)));
    return new Suggestion(text, Math.min(edits, other.edits), count + other.count, sum);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Suggestion that
        && text.equals(that.text)
        && edits == that.edits
        && count == that.count
        && Double.compare(score, that.score) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(text, edits, count, score);
  }

  /** Returns the text and its count, as in {@code harbor (12)}. */
  @Override
  public String toString() {
    return text + " (" + count + ")";
  }
}
