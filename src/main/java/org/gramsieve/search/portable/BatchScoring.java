package org.gramsieve.search.portable;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PortableScorer} that can score many documents in one call. Lucene 10 asks that of the
 * clauses that lead a Boolean query, and Lucene 9 never does.
 */
@Internal
public interface BatchScoring {
  /** The most documents of a batch. */
  int BATCH_SIZE = 128;

  /**
   * Scores the next live documents, from the current one on and before a limit, and goes to the
   * first that it has not looked at.
   *
   * @param live null if no document is deleted
   * @return how many it has put into the arrays, which is 0 only once it has reached the limit
   */
  int nextBatch(int upTo, @Nullable Bits live, int[] docs, float[] scores) throws IOException;
}
