package org.gramsieve.match.approximate;

import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a pattern may end within k plain edits, much faster than a {@code WindowChecker} can.
 * It knows nothing of the edges of words or of where a match starts. Without the rules of a cost
 * table, it finds just those ends; with them, it leaves out most that are beyond the budget, and
 * its distances mean nothing. Immutable.
 */
@Internal
public interface Screen {
  /**
   * Returns the screen for a pattern, or null if none would help. No metric or cost table finds a
   * stretch that is beyond the pattern's plain edits.
   */
  static @Nullable Screen of(FuzzyPattern pattern) {
    if (pattern.hasRules()) {
      return CostScreen.of(pattern);
    }
    return pattern.plainEdits() < pattern.length() ? bitVectors(pattern, new int[0][]) : null;
  }

  /**
   * Returns a screen that counts plain edits, or null if none would help.
   *
   * @param lookalikes for each of the first code points, others that count as equal to it
   */
  static @Nullable Screen bitVectors(FuzzyPattern pattern, int[][] lookalikes) {
    boolean swaps = pattern.costs().metric() == Metric.SWAP;
    return pattern.length() <= Myers.MAX_CODE_POINTS
        ? new Myers(pattern.codePoints(), lookalikes, swaps)
        : BlockedMyers.of(pattern.codePoints(), lookalikes, pattern.plainEdits(), swaps);
  }

  /**
   * Looks for stretches within k edits in {@code text[from, to)}, and returns whether there is one.
   *
   * @param enough a distance at which to stop looking
   * @param ends receives what was found
   */
  boolean scan(byte[] text, int from, int to, int k, int enough, Ends ends, Checkpoint checkpoint);

  /** What a scan saw. It is reused. */
  @Internal
  final class Ends {
    /** The least distance, if that is within k. */
    int distance;

    /** The bytes at which the last code points of the first and the last match start. */
    int first;

    int last;

    /** Under a cost table, the edits that each end is allowed. */
    @Nullable Allowance allowance;

    /** Returns whether an end that is within k counts. Calls never go back in a scan. */
    boolean allows(int at, int distance) {
      return allowance == null || allowance.covers(at, distance);
    }
  }
}
