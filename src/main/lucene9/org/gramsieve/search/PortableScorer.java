package org.gramsieve.search;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer with one constructor for both versions of Lucene. In 9, it knows its weight. */
abstract class PortableScorer extends Scorer {
  PortableScorer(Weight weight) {
    super(weight);
  }
}
