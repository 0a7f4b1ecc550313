package org.gramsieve.search.portable;

import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;

/** Supplies an iterator where no score is wanted. Lucene 10 collects its documents in bulk. */
@Internal
public abstract class UnscoredSupplier extends ConstantScoreScorerSupplier {
  protected UnscoredSupplier(Weight unused, ScoreMode mode, int maxDoc) {
    super(0, mode, maxDoc);
  }
}
