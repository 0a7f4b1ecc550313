package org.gramsieve.match.passage;

import java.util.Arrays;
import org.gramsieve.match.Internal;
import org.gramsieve.match.suffix.SuffixArray;

/**
 * Finds the stretches that stand in enough of some texts and lie inside no longer such stretch, in
 * linear time but for sorting the places of each.
 *
 * <p>The texts are joined, and their suffixes sorted. Suffixes that start alike are then
 * neighbours. A window slides over them that is just wide enough to hold suffixes of enough texts,
 * and what they all share is the least entry of the LCP table inside it. That gives each suffix its
 * <em>depth</em>: the length of its longest prefix that stands in enough texts. A stretch is
 * reported if none of its places has a greater depth, and nor has the position before any.
 */
@Internal
public final class CommonStretches {
  /** Receives stretches, in no particular order. */
  @FunctionalInterface
  @Internal
  public interface Sink {
    /** Takes a stretch, and the ascending positions in the joined texts at which it starts. */
    void accept(int length, int[] positions);
  }

  private final int[] suffixes;
  private final int[] ranks;
  private final int[] lcp;

  private CommonStretches(SuffixArray sorted) {
    suffixes = sorted.suffixes();
    ranks = sorted.ranks();
    lcp = sorted.lcp();
  }

  /**
   * Reports the stretches.
   *
   * @param symbols the texts, each followed by a symbol that stands nowhere else
   * @param starts where each text starts, and last the number of symbols
   */
  public static void find(int[] symbols, int[] starts, int minTexts, int minLength, Sink sink) {
    CommonStretches search = new CommonStretches(SuffixArray.of(symbols));
    search.report(search.depths(starts, minTexts), minLength, sink);
  }

  /** Returns the depths, by rank. */
  private int[] depths(int[] starts, int minTexts) {
    int[] byRank = new int[ranks.length];
    for (int text = 0; text + 1 < starts.length; text++) {
      for (int at = starts[text]; at < starts[text + 1]; at++) {
        byRank[ranks[at]] = minTexts == 1 ? starts[text + 1] - 1 - at : text;
      }
    }
    if (minTexts == 1) {
      return byRank; // one text is enough, so each suffix is common up to the end of its own
    }
    int[] depths = slideWindow(byRank, starts.length - 1, minTexts);
    // So far only the last suffix of each window has a depth. It passes to those that share it.
    for (int rank = 1; rank < depths.length; rank++) {
      depths[rank] = Math.max(depths[rank], Math.min(depths[rank - 1], lcp[rank]));
    }
    for (int rank = depths.length - 1; rank > 0; rank--) {
      depths[rank - 1] = Math.max(depths[rank - 1], Math.min(depths[rank], lcp[rank]));
    }
    return depths;
  }

  /** Returns, for each rank, what the narrowest window that ends there shares, or else 0. */
  private int[] slideWindow(int[] textOfRank, int textCount, int minTexts) {
    int[] shared = new int[lcp.length];
    int[] inWindow = new int[textCount];
    int distinct = 0;
    // minima[head, tail) are the ranks whose LCP entry is less than all later ones in the window.
    int[] minima = new int[0];
    int head = 0;
    int tail = 0;
    for (int first = 0, last = 0; last < lcp.length; last++) {
      distinct += inWindow[textOfRank[last]]++ == 0 ? 1 : 0;
      while (distinct > minTexts || inWindow[textOfRank[first]] > 1) {
        distinct -= --inWindow[textOfRank[first++]] == 0 ? 1 : 0;
      }
      while (tail > head && lcp[minima[tail - 1]] >= lcp[last]) {
        tail--;
      }
      if (tail == minima.length) {
        minima = Arrays.copyOfRange(minima, head, tail + Math.max(16, tail - head));
        tail -= head;
        head = 0;
      }
      minima[tail++] = last;
      while (head < tail && minima[head] <= first) {
        head++;
      }
      shared[last] = distinct == minTexts ? lcp[minima[head]] : 0;
    }
    return shared;
  }

  private void report(int[] depths, int minLength, Sink sink) {
    for (int from = 0, to; from < depths.length; from = to) {
      int length = depths[from];
      to = from + 1;
      while (to < depths.length && depths[to] == length && lcp[to] >= length) {
        to++;
      }
      // If a neighbour starts with the same stretch, it has a greater depth.
      if (length >= minLength
          && lcp[from] < length
          && (to == depths.length || lcp[to] < length)
          && !growsLeft(depths, from, to)) {
        int[] positions = Arrays.copyOfRange(suffixes, from, to);
        Arrays.sort(positions);
        sink.accept(length, positions);
      }
    }
  }

  private boolean growsLeft(int[] depths, int from, int to) {
    for (int rank = from; rank < to; rank++) {
      if (suffixes[rank] > 0 && depths[ranks[suffixes[rank] - 1]] > depths[rank]) {
        return true;
      }
    }
    return false;
  }
}
