package org.gramsieve.index;

import org.apache.lucene.util.BytesRef;

/** The distinct terms of one document's grams, numbered from 0. */
sealed interface DocumentTerms permits GramMasks, SampledTerms {
  int MAX_TERM_BYTES = 2 * Long.BYTES;

  /** Returns the number of terms. */
  int size();

  /** Copies a term into an array of {@link #MAX_TERM_BYTES}. */
  void term(int id, BytesRef into);

  /** Returns the mask of the parts that hold a term. */
  int mask(int id);
}
