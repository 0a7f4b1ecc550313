package org.gramsieve.search.words;

import org.gramsieve.match.Internal;
import org.gramsieve.match.word.Proximity;
import org.jspecify.annotations.Nullable;

/**
 * The options of a word query. Each is checked as it is set, and two that contradict each other are
 * refused.
 *
 * @param allWords whether a document needs all words, which a proximity implies
 * @param minimumMatches how many distinct words it needs otherwise
 * @param proximity how the words must stand together, or null if they need not
 * @param summedStatistics whether the searcher adds up what each shard tells it of a term
 */
@Internal
public record WordOptions(
    int maxEdits,
    boolean prefix,
    boolean allWords,
    int minimumMatches,
    @Nullable Proximity proximity,
    boolean summedStatistics) {

  public WordOptions {
    if (maxEdits < 0) {
      throw new IllegalArgumentException("the most edits must be at least 0, not " + maxEdits);
    }
    if (minimumMatches < 1) {
      throw new IllegalArgumentException(
          "the minimum of matches must be at least 1, not " + minimumMatches);
    }
    if (allWords && minimumMatches > 1) {
      throw conflict(proximity);
    }
  }

  private static IllegalArgumentException conflict(@Nullable Proximity proximity) {
    return new IllegalArgumentException(
        "a minimum of matches does not go with "
            + (proximity == null ? "all words" : "phrase or near, which need all words")
            + "; leave one of them out");
  }

  public static WordOptions anyWord(int maxEdits) {
    return new WordOptions(maxEdits, false, false, 1, null, false);
  }

  public WordOptions withMaxEdits(int edits) {
    return new WordOptions(edits, prefix, allWords, minimumMatches, proximity, summedStatistics);
  }

  public WordOptions withPrefix() {
    return new WordOptions(maxEdits, true, allWords, minimumMatches, proximity, summedStatistics);
  }

  public WordOptions withAllWords() {
    return new WordOptions(maxEdits, prefix, true, minimumMatches, proximity, summedStatistics);
  }

  public WordOptions withMinimumMatches(int count) {
    if (allWords) {
      throw conflict(proximity);
    }
    return new WordOptions(maxEdits, prefix, false, count, proximity, summedStatistics);
  }

  public WordOptions withProximity(int slop, boolean ordered) {
    if (slop < 0 || slop > Proximity.MAX_SLOP) {
      throw new IllegalArgumentException(
          "the number of other words in a phrase must be from 0 to "
              + Proximity.MAX_SLOP
              + ", not "
              + slop);
    }
    if (proximity != null && proximity.ordered() != ordered) {
      throw new IllegalArgumentException(
          "phrase keeps the order of the words and near does not; leave one of them out");
    }
    return new WordOptions(
        maxEdits, prefix, true, minimumMatches, new Proximity(slop, ordered), summedStatistics);
  }

  public WordOptions withSummedStatistics() {
    return new WordOptions(maxEdits, prefix, allWords, minimumMatches, proximity, true);
  }

  /** Returns how many distinct words a document needs, of a query that has this many. */
  public int needed(int distinctWords) {
    return allWords ? distinctWords : minimumMatches;
  }

  /** Returns the options as they follow the text in a query's description. */
  @Override
  public String toString() {
    String words =
        proximity != null
            ? (proximity.ordered() ? ", phrase " : ", near ") + proximity.slop()
            : allWords ? ", all words" : minimumMatches > 1 ? ", at least " + minimumMatches : "";
    return ", k=" + maxEdits + words + (prefix ? ", prefix" : "");
  }
}
