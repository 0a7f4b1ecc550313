package org.gramsieve.search.words;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.search.portable.PortableScorer;
import org.jspecify.annotations.Nullable;

/**
 * What the scorers of a word and of a phrase share: a score that is a sum over words, by a field's
 * norms.
 */
abstract class FieldScorer extends PortableScorer {
  private final @Nullable NumericDocValues norms;
  int doc = -1;
  float minScore;

  FieldScorer(Weight weight, @Nullable NumericDocValues norms) {
    super(weight);
    this.norms = norms;
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public final void setMinCompetitiveScore(float minScore) {
    this.minScore = minScore;
  }

  final long norm() throws IOException {
    return normOf(doc);
  }

  /** Returns the norm of a document. Documents must not fall. */
  final long normOf(int document) throws IOException {
    return norms != null && norms.advanceExact(document) ? norms.longValue() : 1;
  }

  /** The figures from which one word's score is computed. */
  record WordScore(float closeness, float frequency) {}

  /** Returns the figures behind the current document's {@link #score}, for each of its words. */
  abstract List<WordScore> wordScores() throws IOException;

  /** Returns the most that a word can score, given the worth of its closest form. */
  static float maxScore(SimScorer similarity, int worth) {
    return Tally.closeness(worth) * similarity.score(Float.MAX_VALUE, 1);
  }
}
