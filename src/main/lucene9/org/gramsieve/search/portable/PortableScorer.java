package org.gramsieve.search.portable;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;

/** A scorer with one constructor for both versions of Lucene. In 9, it knows its weight. */
@Internal
public abstract class PortableScorer extends Scorer {
  protected PortableScorer(Weight weight) {
    super(weight);
  }
}
