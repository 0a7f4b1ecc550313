package org.gramsieve.search.portable;

import java.io.IOException;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;

/** Supplies an iterator where no score is wanted, as Lucene 10 has it. */
@Internal
public abstract class UnscoredSupplier extends ScorerSupplier {
  private final Weight weight;
  private final ScoreMode mode;

  protected UnscoredSupplier(Weight weight, ScoreMode mode, int unusedMaxDoc) {
    this.weight = weight;
    this.mode = mode;
  }

  public abstract DocIdSetIterator iterator(long leadCost) throws IOException;

  @Override
  public final Scorer get(long leadCost) throws IOException {
    return new ConstantScoreScorer(weight, 0, mode, iterator(leadCost));
  }
}
