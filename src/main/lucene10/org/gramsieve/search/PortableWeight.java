package org.gramsieve.search;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;

/** A weight that hands out its scorer through a supplier alone, which Lucene 9 has to be taught. */
abstract class PortableWeight extends Weight {
  PortableWeight(Query query) {
    super(query);
  }
}
