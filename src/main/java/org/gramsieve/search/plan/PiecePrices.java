package org.gramsieve.search.plan;

import java.io.IOException;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.match.spi.Pieces;
import org.jspecify.annotations.Nullable;

/**
 * What each piece of a pattern costs in one segment, in candidates. A price is a guess from the
 * piece's rarest gram.
 */
final class PiecePrices implements Pieces.Price {
  /**
   * The most code points by which a piece exceeds a gram. Frequencies say little of a longer one.
   */
  static final int MAX_EXTRA_LENGTH = 8;

  /** The share of a piece's candidates that is guessed to be left after one more code point. */
  private static final double SHARE_LEFT_BY_A_LETTER = 0.75;

  /** About how many of a long piece's grams are read. */
  private static final int GRAMS_READ = 4;

  private final CostModel costs;
  private final LiteralPlanner literals;
  private final int[] codePoints;
  private final int gramSize;

  /** The lookup of the gram at each position, and about how many parts hold it. */
  private final Lookup[] grams;

  private final double[] parts;

  /**
   * For a piece that is n code points longer than a gram, the share of its rarest gram's parts that
   * it has.
   */
  private final double[] shares = new double[MAX_EXTRA_LENGTH + 1];

  /** The prices of pieces shorter than a gram, by length and start; null until they are allowed. */
  private final float[] @Nullable [] shortPrices;

  /** Looks up all grams of a pattern. */
  PiecePrices(Planning planning, int[] codePoints) throws IOException {
    this.costs = planning.costs();
    this.literals = new LiteralPlanner(planning);
    this.codePoints = codePoints;
    this.gramSize = planning.gramSize();
    this.shortPrices = new float[gramSize][];
    this.grams = new Lookup[Math.max(0, codePoints.length - gramSize + 1)];
    this.parts = new double[grams.length];
    for (int start = 0; start < grams.length; start++) {
      grams[start] = literals.gram(codePoints, start);
      parts[start] = costs.parts(grams[start]);
    }
    shares[0] = 1;
    for (int extra = 1; extra < shares.length; extra++) {
      shares[extra] = shares[extra - 1] * SHARE_LEFT_BY_A_LETTER;
    }
  }

  Lookup gram(int start) {
    return grams[start];
  }

  /** Returns where the rarest gram of {@code [start, end)} starts, which must hold one. */
  int rarest(int start, int end) {
    int rarest = start;
    for (int at = start + 1; at + gramSize <= end; at++) {
      rarest = parts[at] < parts[rarest] ? at : rarest;
    }
    return rarest;
  }

  /** Prices the pieces of this length, less than a gram's. Ranges of terms are slow to size up. */
  void allowShort(int length) throws IOException {
    if (shortPrices[length] != null) {
      return;
    }
    float[] prices = new float[codePoints.length];
    for (int start = 0; start + length <= codePoints.length; start++) {
      Lookup range = literals.range(codePoints, start, start + length);
      prices[start] =
          range == null
              ? Float.MAX_VALUE / codePoints.length
              : (float) (costs.parts(range) + CostModel.reading(range) / costs.perCandidate());
    }
    shortPrices[length] = prices;
  }

  /** Returns infinity for a piece that is too short to be allowed. */
  @Override
  public float of(int start, int end) {
    int extra = end - start - gramSize;
    if (extra < 0) {
      float[] prices = shortPrices[end - start];
      return prices == null ? Float.POSITIVE_INFINITY : prices[start];
    }
    int rarest = rarest(start, end);
    double candidates = parts[rarest] * shares[Math.min(MAX_EXTRA_LENGTH, extra)];
    double reading = GRAMS_READ * CostModel.POSTING * grams[rarest].postings();
    return (float) (candidates + reading / costs.perCandidate());
  }
}
