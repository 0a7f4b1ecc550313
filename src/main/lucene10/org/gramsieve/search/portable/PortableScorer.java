package org.gramsieve.search.portable;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;

/** A scorer with one constructor for both versions of Lucene. In 10, it has no use for a weight. */
@Internal
public abstract class PortableScorer extends Scorer {
  protected PortableScorer(Weight unused) {}
}
