package org.gramsieve.search;

import java.util.List;
import java.util.function.Predicate;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.keyword.KeywordTally;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;

/** Works out a document's score from the occurrences of a list's keywords. */
final class KeywordScore {
  private final KeywordsQuery query;
  private final KeywordTally tally;

  KeywordScore(KeywordsQuery query) {
    this.query = query;
    this.tally = new KeywordTally(query.getMinimumMatches(), true, KeywordsQuery.MAX_KEYWORDS);
  }

  float ofOccurrences(List<Occurrence> found) {
    found.forEach(occurrence -> add((TextOccurrence) occurrence));
    return tally.score();
  }

  /** Keeps no list of the occurrences, of which a huge value can have millions. */
  float ofValues(List<FoldedText> values, float enough, Checkpoint checkpoint) {
    Predicate<TextOccurrence> receiver = occurrence -> add(occurrence) < enough;
    for (int value = 0; value < values.size() && tally.score() < enough; value++) {
      query.resolve(value, values.get(value), checkpoint, receiver);
    }
    return tally.score();
  }

  /** Returns whether enough keywords have been added. */
  boolean isMatch() {
    return tally.score() > 0;
  }

  /** Returns the score so far. */
  float add(TextOccurrence occurrence) {
    tally.add(occurrence.place(), of(query, occurrence));
    return tally.score();
  }

  /** Returns what an occurrence is worth if it is the closest of its keyword. */
  static float of(KeywordsQuery query, TextOccurrence occurrence) {
    long cost = occurrence.cost();
    return cost == 0
        ? 1
        : EditCosts.score(query.keywords().folded().length(occurrence.place()), cost);
  }
}
