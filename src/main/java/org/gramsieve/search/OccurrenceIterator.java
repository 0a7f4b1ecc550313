package org.gramsieve.search;

import java.util.List;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.gramsieve.analysis.fold.FoldedText;
import org.jspecify.annotations.Nullable;

/**
 * Occurrences as Lucene's matches. Offsets run on across values with a gap of one, as an analyzer's
 * do. The field has no positions and some highlighters refuse -1, so characters serve as positions.
 */
final class OccurrenceIterator implements MatchesIterator {
  private final Query query;
  private final List<Occurrence> found;
  private final List<FoldedText> values;
  private int index = -1;
  private int value;
  private int valueStart;

  OccurrenceIterator(Query query, List<Occurrence> found, List<FoldedText> values) {
    this.query = query;
    this.found = found;
    this.values = values;
  }

  @Override
  public boolean next() {
    if (index + 1 == found.size()) {
      return false;
    }
    for (index++; value < found.get(index).value(); value++) {
      valueStart += values.get(value).originalLength() + 1;
    }
    return true;
  }

  @Override
  public int startOffset() {
    return valueStart + found.get(index).start();
  }

  @Override
  public int endOffset() {
    return valueStart + found.get(index).end();
  }

  @Override
  public int startPosition() {
    return startOffset();
  }

  @Override
  public int endPosition() {
    return Math.max(startOffset(), endOffset() - 1);
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
