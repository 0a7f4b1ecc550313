package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;
import org.gramsieve.search.partition.RecheckingWeight;

/**
 * Judges the hits of other queries by a rule of your own, such as one of a search engine's that the
 * library lacks. It serves one segment and one thread, and is asked about documents in order.
 *
 * <pre>{@code
 * Weight near = body.approximate("report", 1).createWeight(searcher, COMPLETE_NO_SCORES, 1);
 * return Recheck.weight(this, List.of(near), boost, segment -> {
 *   FoldedValues values = body.foldedValues(segment.reader(), Cancellation.NEVER);
 *   return doc -> values.of(doc).stream().anyMatch(value -> value.contains("rep")) ? 1 : 0;
 * });
 * }</pre>
 */
@FunctionalInterface
public interface Recheck {
  /** Returns a score of at most 1, or 0 if the document does not match. */
  float score(int doc) throws IOException;

  /**
   * Returns a weight for the documents that match all the required weights and pass a recheck. It
   * works on Lucene 9 and 10.
   *
   * @param query the query whose weight this is
   * @param required at least one; their scores are not used
   * @param rechecks makes a recheck each time that a segment is searched
   */
  static Weight weight(
      Query query,
      List<Weight> required,
      float boost,
      Function<LeafReaderContext, Recheck> rechecks) {
    if (required.isEmpty()) {
      throw new IllegalArgumentException("a recheck needs hits to judge; give at least one weight");
    }
    return new RecheckingWeight(query, required, boost, segment -> rechecks.apply(segment)::score);
  }
}
