package org.gramsieve.search.words;

import org.apache.lucene.search.similarities.Similarity.SimScorer;

/**
 * Adds up the forms of one word in one document, and scores them. The closest form sets the scale:
 * the score is its worth times the similarity's score for a frequency in which it counts fully, and
 * the others in proportion. So a closer form scores higher even where frequency does not count.
 */
final class Tally {
  private static final int WORTH_BITS = Integer.SIZE - Integer.numberOfLeadingZeros(Closeness.FULL);
  private static final long WORTH_MASK = (1L << WORTH_BITS) - 1;

  private long total;
  private int best;

  void clear() {
    total = 0;
    best = 0;
  }

  /** Adds occurrences of a form of this worth, which together are worth the sum. */
  void add(int worth, long sum) {
    best = Math.max(best, worth);
    total += sum;
  }

  void add(Tally other) {
    add(other.best, other.total);
  }

  /**
   * Adds occurrences of a form to a tally that is packed into a long, where 0 is the empty one. The
   * total fits, since a field has fewer than 2³¹ tokens.
   */
  static long addPacked(long packed, int worth, int frequency) {
    long total = (packed >>> WORTH_BITS) + (long) worth * frequency;
    return (total << WORTH_BITS) | Math.max(packed & WORTH_MASK, worth);
  }

  void setPacked(long packed) {
    total = packed >>> WORTH_BITS;
    best = (int) (packed & WORTH_MASK);
  }

  /** Returns the worth of the closest form, where that of the word itself is 1. */
  float closeness() {
    return closeness(best);
  }

  static float closeness(int worth) {
    return worth * (1f / Closeness.FULL);
  }

  float frequency() {
    return total == best ? 1 : (float) ((double) total / best);
  }

  float score(SimScorer similarity, long norm) {
    return closeness() * similarity.score(frequency(), norm);
  }
}
