package org.gramsieve.match.verify;

import java.util.Arrays;
import org.gramsieve.match.suffix.RangeMinimum;
import org.gramsieve.match.suffix.SuffixArray;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Tells how far a pattern and a text agree from any two positions. It compares them directly, which
 * is fastest on real text. On periodic text the comparisons grow long, and once they have cost as
 * much as a {@link SuffixArray} of both would, it builds one and answers in constant time.
 */
final class CommonPrefixes {
  /** Building the tables takes about as long, for each symbol, as comparing this many. */
  static final int PATIENCE = 512;

  /** Most runs are shorter than this, and a plain loop ends them sooner than a call would. */
  private static final int SHORT_RUN = 8;

  private final Checkpoint checkpoint;
  private final int patience;
  private int[] pattern = new int[0];
  private int[] text = new int[0];
  private int textLength;
  private long comparisonsLeft;
  private int[] ranks = new int[0];
  private @Nullable RangeMinimum lcp;

  CommonPrefixes(Checkpoint checkpoint, int patience) {
    this.checkpoint = checkpoint;
    this.patience = patience;
  }

  void load(int[] pattern, int[] text, int textLength) {
    this.pattern = pattern;
    this.text = text;
    this.textLength = textLength;
    long symbols = (long) pattern.length + textLength;
    comparisonsLeft = symbols * patience;
    lcp = null;
  }

  /**
   * Returns the first row in {@code [row, limit)} that differs from {@code text[row + d]}, or
   * limit.
   */
  int extend(int row, int d, int limit) {
    int stop = Math.min(limit, row + SHORT_RUN);
    while (row < stop && pattern[row] == text[row + d]) {
      row++;
    }
    return row < stop || row == limit ? row : extendFar(row, d, limit);
  }

  private int extendFar(int row, int d, int limit) {
    if (comparisonsLeft > 0) {
      int same = Arrays.mismatch(pattern, row, limit, text, row + d, limit + d);
      same = same < 0 ? limit - row : same;
      comparisonsLeft -= same;
      checkpoint.spend(same / SHORT_RUN);
      return row + same;
    }
    RangeMinimum table = lcp == null ? build() : lcp;
    int a = ranks[row];
    int b = ranks[pattern.length + row + d];
    // The limit lies within the pattern, so it needs no separator from the text.
    return Math.min(limit, row + table.min(Math.min(a, b) + 1, Math.max(a, b) + 1));
  }

  private RangeMinimum build() {
    int[] both = Arrays.copyOf(pattern, pattern.length + textLength);
    System.arraycopy(text, 0, both, pattern.length, textLength);
    SuffixArray suffixes = SuffixArray.of(both);
    ranks = suffixes.ranks();
    lcp = new RangeMinimum(suffixes.lcp());
    return lcp;
  }
}
