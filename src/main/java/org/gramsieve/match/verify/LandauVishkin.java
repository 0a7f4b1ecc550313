package org.gramsieve.match.verify;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;

/**
 * Matches within k unit edits, by the diagonals of the edit-distance table.
 *
 * <p>Costs never fall along a diagonal, so it is enough to know, for e edits, the furthest row of
 * each diagonal. That is one edit past the furthest row for e - 1 on it or a neighbour, and then as
 * far on as pattern and text agree, which {@link CommonPrefixes} answers in constant time. So n
 * starts cost O(kn), and a single one O(k²). Under {@link Metric#HAMMING} a path stays on its
 * diagonal and jumps from one mismatch to the next.
 */
final class LandauVishkin implements Distances {
  /** Stays negative however many edits are added to it. */
  private static final int UNREACHED = Integer.MIN_VALUE / 2;

  private final Checkpoint checkpoint;
  private final CommonPrefixes prefixes;
  private Metric metric = Metric.EDIT;
  private int[] pattern = new int[0];
  private int[] text = new int[0];
  private int[] rows = new int[0];

  LandauVishkin(Checkpoint checkpoint) {
    this(checkpoint, new CommonPrefixes(checkpoint, CommonPrefixes.PATIENCE));
  }

  LandauVishkin(Checkpoint checkpoint, CommonPrefixes prefixes) {
    this.checkpoint = checkpoint;
    this.prefixes = prefixes;
  }

  @Override
  public void load(FuzzyPattern pattern, int[] text, int length) {
    this.metric = pattern.costs().metric();
    this.pattern = pattern.codePoints();
    this.text = text;
    prefixes.load(this.pattern, text, length);
  }

  // Diagonal d holds the cells where text position = row + d.
  @Override
  public void solve(
      int firstStart,
      int lastStart,
      IntPredicate mayStart,
      int to,
      long budget,
      Listener listener) {
    int m = pattern.length;
    int k = (int) (budget / EditCosts.ONE);
    int drift = metric == Metric.HAMMING ? 0 : 1;
    int highest = Math.min(lastStart, to - m + k * drift);
    if (highest < firstStart) {
      return;
    }
    int shift = k * drift + 1 - firstStart;
    int size = highest + k * drift + shift + 2;
    rows = ArrayUtil.grow(rows, size);
    Arrays.fill(rows, 0, size, UNREACHED);

    for (int d = firstStart; d <= highest && budget >= 0; d++) {
      if (mayStart.test(d)) {
        int row = prefixes.extend(0, d, Math.min(m, to - d));
        rows[d + shift] = row;
        if (row == m) {
          budget = listener.reached(m + d, 0, budget);
        }
      }
    }
    for (int e = 1; e * EditCosts.ONE <= budget; e++) {
      int low = firstStart - e * drift;
      // A diagonal further right could not get back to one that ends in the text.
      int high = Math.min(highest + e * drift, to - m + (k - e) * drift);
      checkpoint.spend(4L * Math.max(1, high - low));
      int left = UNREACHED;
      for (int d = low; d <= high && e * EditCosts.ONE <= budget; d++) {
        int own = rows[d + shift];
        int limit = Math.min(m, to - d);
        int row = Math.min(limit, afterOneEdit(left, own, rows[d + shift + 1], d, limit));
        left = own;
        if (row >= 0 && own < m) {
          row = prefixes.extend(row, d, limit);
          rows[d + shift] = row;
          if (row == m) {
            budget = listener.reached(m + d, e * EditCosts.ONE, budget);
          }
        }
      }
    }
  }

  /** Returns the furthest row of diagonal d, given the rows that one edit fewer reaches. */
  private int afterOneEdit(int left, int own, int right, int d, int limit) {
    int shifted = Math.max(left, right + 1);
    return switch (metric) {
      case EDIT -> Math.max(shifted, own + 1);
      case HAMMING -> own + 1;
      case INDEL -> Math.max(shifted, own);
      case SWAP -> Math.max(shifted, own + (isSwap(own, d, limit) ? 2 : 1));
    };
  }

  private boolean isSwap(int row, int d, int limit) {
    return row >= 0
        && row + 2 <= limit
        && pattern[row] == text[row + d + 1]
        && pattern[row + 1] == text[row + d];
  }
}
