package org.gramsieve.search.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the cheapest k+1 pieces of which pairs may share code points, by dynamic programming. A pair
 * costs its two pieces, and the {@link Variants} at each site where one edit damages both.
 */
final class StaggeredCutter {
  /** The maxPrice code points that the two pieces of a pair share. */
  private static final int MAX_SHARED = 8;

  /** The share of a site's price that is left when its stretch is a code point longer. */
  private static final double SHARE_LEFT_BY_A_LETTER = 0.9;

  /**
   * The pieces {@code [start, leftEnd)} and {@code [rightStart, end)}. If the second is empty, the
   * first stands alone.
   */
  record Stretch(int start, int leftEnd, int rightStart, int end) {
    int pieces() {
      return rightStart < end ? 2 : 1;
    }
  }

  private final Pieces pieces;
  private final int length;
  private final int needed;
  private final int gramSize;
  private final int contextAfter;

  /** 1 if a swap across either end of the shared code points damages both pieces too; else 0. */
  private final int edgeSites;

  /** The price of each piece, by its start and its length. */
  private final float[][] piecePrices;

  private final float unknownSite;

  /** For each site, its price scaled to a stretch of length 0; or -1 while that is unknown. */
  private final float[] sitePrices;

  /** By how much a stretch of each length scales such a price. */
  private final float[] shares;

  /**
   * Prepares to cut.
   *
   * @param maxLength the most code points of a stretch
   * @param unknownSite the price of a site until {@link #learn} tells better
   */
  StaggeredCutter(
      Planning planning,
      FuzzyPattern pattern,
      Pieces.Price prices,
      int maxLength,
      double unknownSite) {
    this.pieces = new Pieces(pattern);
    this.length = pattern.length();
    this.needed = pattern.maxEdits() + 1;
    this.gramSize = planning.gramSize();
    this.contextAfter = Variants.contextAfter(planning);
    this.edgeSites = pattern.costs().metric() == Metric.SWAP ? 1 : 0;
    this.unknownSite = (float) unknownSite;
    this.sitePrices = new float[2 * length + 1];
    Arrays.fill(sitePrices, -1);
    this.shares = new float[maxLength + 1];
    shares[0] = 1;
    for (int n = 1; n <= maxLength; n++) {
      shares[n] = (float) (shares[n - 1] * SHARE_LEFT_BY_A_LETTER);
    }
    this.piecePrices = new float[length][];
    for (int start = 0; start < length; start++) {
      piecePrices[start] = new float[Math.min(maxLength, length - start) + 1];
      for (int n = 1; n < piecePrices[start].length; n++) {
        piecePrices[start][n] = prices.of(start, start + n);
      }
    }
  }

  /** Returns the first site at which one edit damages both pieces of a pair. */
  int firstSite(int rightStart) {
    return 2 * rightStart + 1 - edgeSites;
  }

  /** Returns the last such site. */
  int lastSite(int leftEnd) {
    return 2 * leftEnd - 1 + edgeSites;
  }

  /** Takes note of what a site's variants cost within a stretch. */
  void learn(int site, Stretch stretch, double price) {
    sitePrices[site] = (float) price / shares[stretch.end - stretch.start];
  }

  /** Returns the cheapest cut, or none if it would cost more than this. */
  List<Stretch> cut(double maxPrice) {
    // Cell (start, count) is the least price of that many pieces from start on.
    float[][] least = new float[length + 1][needed + 1];
    @Nullable Stretch[][] first = new Stretch[length + 1][needed + 1];
    Arrays.fill(least[length], 1, needed + 1, Float.POSITIVE_INFINITY);
    for (int start = length - 1; start >= 0; start--) {
      System.arraycopy(least[start + 1], 0, least[start], 0, needed + 1);
      for (int end = start + 1; end - start < piecePrices[start].length; end++) {
        if (price(start, end) > maxPrice) {
          continue; // and a pair would cost more still
        }
        float[] rest = least[pieces.resume(end)];
        offer(
            new Stretch(start, end, end, end), price(start, end), rest, least[start], first[start]);
        if (end - start >= gramSize) {
          offerPair(start, end, (float) maxPrice, rest, least[start], first[start]);
        }
      }
    }
    List<Stretch> cut = new ArrayList<>();
    for (int start = 0, count = least[0][needed] <= maxPrice ? needed : 0; count > 0; ) {
      Stretch stretch = first[start][count];
      if (stretch == null) {
        start++;
      } else {
        cut.add(stretch);
        count -= stretch.pieces();
        start = pieces.resume(stretch.end);
      }
    }
    return cut;
  }

  private void offerPair(
      int start, int end, float maxPrice, float[] rest, float[] least, @Nullable Stretch[] first) {
    float best = maxPrice;
    int bestLeftEnd = -1;
    int bestRightStart = -1;
    float share = shares[end - start];
    // Variants need a code point before each site, to look up which others can follow it.
    for (int rightStart = start + 1; rightStart < end - contextAfter; rightStart++) {
      float sum = price(rightStart, end);
      int site = firstSite(rightStart);
      int lastEnd = Math.min(end - contextAfter, rightStart + MAX_SHARED);
      for (int leftEnd = rightStart + 1; leftEnd <= lastEnd && sum < best; leftEnd++) {
        for (; site <= lastSite(leftEnd); site++) {
          sum += sitePrices[site] < 0 ? unknownSite : sitePrices[site] * share;
        }
        if (sum + price(start, leftEnd) < best) {
          best = sum + price(start, leftEnd);
          bestLeftEnd = leftEnd;
          bestRightStart = rightStart;
        }
      }
    }
    if (bestLeftEnd >= 0) {
      offer(new Stretch(start, bestLeftEnd, bestRightStart, end), best, rest, least, first);
    }
  }

  /** Lets a stretch be the first of any number of pieces. On a tie, the longer stretch wins. */
  private static void offer(
      Stretch stretch, float price, float[] rest, float[] least, @Nullable Stretch[] first) {
    for (int count = stretch.pieces(); count < least.length; count++) {
      float sum = price + rest[count - stretch.pieces()];
      if (sum <= least[count] && sum < Float.POSITIVE_INFINITY) {
        least[count] = sum;
        first[count] = stretch;
      }
    }
  }

  private float price(int start, int end) {
    return piecePrices[start][end - start];
  }
}
