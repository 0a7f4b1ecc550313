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
 */
record PostingsSource(
    TermsEnum seeker, boolean hasPositions, int maxDoc, long leadCost, Checkpoint checkpoint) {
  static PostingsSource of(Terms terms, int maxDoc, long leadCost, Checkpoint checkpoint)
      throws IOException {
    return new PostingsSource(terms.iterator(), terms.hasPositions(), maxDoc, leadCost, checkpoint);
  }

  /** Whether only one document will be asked about, so that reading ahead is waste. */
  boolean oneDocument() {
    return leadCost <= 1;
  }
}
