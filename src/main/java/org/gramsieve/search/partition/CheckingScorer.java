package org.gramsieve.search.partition;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;
import org.gramsieve.search.portable.PortableScorer;

/** Scores the candidates that pass a check. The check is the second phase, and gives the score. */
@Internal
public final class CheckingScorer extends PortableScorer {
  /** Judges the documents of one segment, in order and for one thread. */
  @Internal
  @FunctionalInterface
  public interface Judge {
    /** Returns a score of at most 1, or 0 if the document does not match. */
    float score(int doc) throws IOException;
  }

  private final TwoPhaseIterator twoPhase;
  private final float boost;
  private float score;

  public CheckingScorer(
      Weight weight, DocIdSetIterator candidates, Judge judge, float matchCost, float boost) {
    super(weight);
    this.boost = boost;
    this.twoPhase =
        new TwoPhaseIterator(candidates) {
          @Override
          public boolean matches() throws IOException {
            score = judge.score(approximation.docID());
            return score > 0;
          }

          @Override
          public float matchCost() {
            return matchCost;
          }
        };
  }

  @Override
  public int docID() {
    return twoPhase.approximation().docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    return TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() {
    return boost * score;
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost;
  }
}
