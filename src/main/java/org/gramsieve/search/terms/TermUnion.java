package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.match.Internal;

/** The documents of any number of terms. It takes no more than a bit for each document and term. */
@Internal
public interface TermUnion {
  /** Adds the term that the {@link MatchingTerms} are on. */
  void addCurrent() throws IOException;

  /** Returns an upper bound on the number of documents. */
  long cost();

  /**
   * Returns the documents. Call it once, after the last term.
   *
   * @param mayStopEarly whether the search is likely to want only the first thousand or so
   */
  DocIdSetIterator iterator(boolean mayStopEarly) throws IOException;
}
