package org.gramsieve.search;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer with one constructor for both versions of Lucene. In 10, it has no use for a weight. */
abstract class PortableScorer extends Scorer {
  PortableScorer(Weight unused) {}
}
