package org.gramsieve.differential;

import java.util.List;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;

/** A similarity that rounds no length, so that a test can work out what relevance should be. */
final class PlainSimilarity extends Similarity {
  /** Returns the relevance of a hit whose occurrences have this closeness. */
  static double expected(List<Double> closeness, int bytes, int hits) {
    double closest = closeness.stream().reduce(0.0, Math::max);
    return closest * score(closeness.stream().reduce(0.0, Double::sum) / closest, bytes, hits);
  }

  private static double score(double frequency, long length, long hits) {
    return (1 + 1.0 / hits) * (1 - 1 / (1 + 50 * frequency / length));
  }

  @Override
  public long computeNorm(FieldInvertState state) {
    return state.getLength();
  }

  @Override
  public SimScorer scorer(float boost, CollectionStatistics field, TermStatistics... terms) {
    return new SimScorer() {
      @Override
      public float score(float frequency, long norm) {
        return boost * (float) PlainSimilarity.score(frequency, norm, terms[0].docFreq());
      }
    };
  }
}
