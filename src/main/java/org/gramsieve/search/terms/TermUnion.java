package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;

/** The documents of any number of terms. It takes about a bit for each document, at most. */
interface TermUnion {
  /** Adds the term that the {@link MatchingTerms} are on. */
  void addCurrent() throws IOException;

  /** Returns an upper bound on the number of documents. */
  long cost();

  /**
   * Returns iterators that together have the documents: just one, unless the search may stop early.
   * Call it once, after the last term.
   */
  List<DocIdSetIterator> iterators() throws IOException;
}
