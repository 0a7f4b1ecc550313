package org.gramsieve.search.portable;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;

/** A weight that hands out its scorer through a supplier alone, which Lucene 9 has to be taught. */
@Internal
public abstract class PortableWeight extends Weight {
  protected PortableWeight(Query query) {
    super(query);
  }
}
