package org.gramsieve.search.words;

import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.gramsieve.match.text.Checkpoint;

/**
 * What the postings of one scorer share.
 *
 * @param seeker an enum that each moves as it likes
 * @param leadCost about how many documents will be asked about
 * @param windowBytes how many bytes each finished word may fill with postings
 */
record PostingsSource(
    TermsEnum seeker,
    boolean hasPositions,
    int maxDoc,
    long leadCost,
    int windowBytes,
    Checkpoint checkpoint) {

  /** Returns the source for a query of few words. */
  static PostingsSource of(Terms terms, int maxDoc, long leadCost, Checkpoint checkpoint)
      throws IOException {
    return of(terms, maxDoc, leadCost, SearchMemory.MAX_WINDOW_BYTES, checkpoint);
  }

  static PostingsSource of(
      Terms terms, int maxDoc, long leadCost, int windowBytes, Checkpoint checkpoint)
      throws IOException {
    return new PostingsSource(
        terms.iterator(), terms.hasPositions(), maxDoc, leadCost, windowBytes, checkpoint);
  }

  /**
   * Whether only one document may be asked about, so that reading ahead is best put off. Callers
   * also give such a cost where they do not know, as a server's filter on the hits does.
   */
  boolean mayAskOnce() {
    return leadCost <= 1;
  }
}
