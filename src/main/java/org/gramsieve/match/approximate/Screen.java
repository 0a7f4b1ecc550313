package org.gramsieve.match.approximate;

import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a pattern ends within k plain edits, much faster than a {@code WindowChecker} can. It
 * knows nothing of cost tables, of the edges of words or of where a match starts. Immutable.
 */
@Internal
public interface Screen {
  /**
   * Returns the screen for a pattern, or null if none would help. No metric or cost table finds a
   * stretch that is beyond the pattern's plain edits.
   */
  static @Nullable Screen of(FuzzyPattern pattern) {
    boolean swaps = pattern.costs().metric() == Metric.SWAP;
    if (pattern.plainEdits() >= pattern.length()) {
      return null;
    }
    return pattern.length() <= Myers.MAX_CODE_POINTS
        ? new Myers(pattern.codePoints(), swaps)
        : BlockedMyers.of(pattern.codePoints(), pattern.plainEdits(), swaps);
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
  }
}
