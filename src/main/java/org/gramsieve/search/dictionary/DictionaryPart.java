package org.gramsieve.search.dictionary;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.gramsieve.match.Internal;

/**
 * Something that a {@link DictionaryStore} keeps for one field of one segment. One thread at a time
 * loads it, in steps as small as it likes. From then on, any number of threads may read it.
 *
 * <p>It must hold no reference to a reader, or the store could not tell when that is gone.
 */
@Internal
public interface DictionaryPart {
  /** The bytes of a part that is never to be loaded, since the field does not suit it. */
  long UNSUITED = Long.MAX_VALUE;

  /**
   * A kind of part that is built on the terms. Keep it in a constant: the store goes by identity.
   */
  @Internal
  interface Kind<P extends DictionaryPart> {
    /** Returns the bytes to book before the part is made, or {@link #UNSUITED}. */
    long bytes(SortedTerms terms, Terms onDisk) throws IOException;

    /** Makes a part that is still to be loaded. */
    P create(SortedTerms terms, Terms onDisk) throws IOException;
  }

  /**
   * Does up to this many more steps of the loading. A step takes about as long as reading one term.
   *
   * @return the steps that are left over if the part is now whole, and else -1
   */
  int load(LeafReader reader, String field, int steps) throws IOException;

  /** Returns the bytes that it takes now, or {@link #UNSUITED}. The store asks after each load. */
  long bytes();
}
