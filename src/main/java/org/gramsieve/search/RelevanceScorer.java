package org.gramsieve.search;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.apache.lucene.util.RoaringDocIdSet;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.search.portable.PortableScorer;
import org.jspecify.annotations.Nullable;

/**
 * Scores the hits of a sieve query by their {@link Mentions}, which are read only for a score.
 *
 * <p>A document whose closest occurrence is at distance d scores at most 1 / (1 + d) of the
 * similarity's highest score. So a collector that wants only better scores bounds d, and the scorer
 * of an approximate query goes on with a lower k, which has far fewer candidates.
 */
final class RelevanceScorer extends PortableScorer {
  /** Covers the rounding of floats, so that a bound never loses a document. */
  private static final double SLACK = 1 + 1e-5;

  private final DocIdSetIterator hits;
  private final @Nullable Scorer finder;
  private final @Nullable ApproximateQuery narrowable;
  private final Mentions mentions;
  private final SimScorer simScorer;
  private final float maxScore;
  private int scoredDoc = -1;
  private float score;

  /** Scores hits that are known already. */
  RelevanceScorer(Weight weight, RoaringDocIdSet known, Mentions mentions, SimScorer simScorer)
      throws IOException {
    this(weight, known.iterator(), null, null, mentions, simScorer);
  }

  /** Scores the hits of another scorer, which has scores if its query is given. */
  RelevanceScorer(
      Weight weight,
      Scorer finder,
      @Nullable ApproximateQuery narrowable,
      Mentions mentions,
      SimScorer simScorer) {
    this(weight, finder.iterator(), finder, narrowable, mentions, simScorer);
  }

  private RelevanceScorer(
      Weight weight,
      DocIdSetIterator hits,
      @Nullable Scorer finder,
      @Nullable ApproximateQuery narrowable,
      Mentions mentions,
      SimScorer simScorer) {
    super(weight);
    this.hits = hits;
    this.finder = finder;
    this.narrowable = narrowable;
    this.mentions = mentions;
    this.simScorer = simScorer;
    this.maxScore = simScorer.score(Float.MAX_VALUE, 1);
  }

  @Override
  public int docID() {
    return hits.docID();
  }

  @Override
  public DocIdSetIterator iterator() {
    return hits;
  }

  @Override
  public @Nullable TwoPhaseIterator twoPhaseIterator() {
    return finder == null ? null : finder.twoPhaseIterator();
  }

  @Override
  public float score() throws IOException {
    if (scoredDoc != docID()) {
      scoredDoc = docID();
      mentions.read(scoredDoc);
      score = mentions.closest * simScorer.score(mentions.frequency(), mentions.norm);
    }
    return score;
  }

  @Override
  public float getMaxScore(int upTo) {
    return maxScore;
  }

  @Override
  public void setMinCompetitiveScore(float minScore) throws IOException {
    double maxDistance = SLACK * maxScore / minScore - 1;
    if (finder != null && narrowable != null && maxDistance < narrowable.getMaxEdits()) {
      finder.setMinCompetitiveScore(
          maxDistance < 0 ? Math.nextUp(1f) : narrowable.scoreAt(EditCosts.cost(maxDistance)));
    }
  }
}
