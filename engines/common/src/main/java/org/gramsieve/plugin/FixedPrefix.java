package org.gramsieve.plugin;

import java.util.Arrays;
import org.gramsieve.search.Cancellation;

/**
 * Finds a pattern within a few edits, none of which touches its start. It tries every edit at every
 * mismatch, which is cheap because the engines' fuzziness is 2 at most.
 */
final class FixedPrefix {
  /** About how many code points are compared between two looks at the cancellation. */
  private static final int MAX_UNCHECKED = 1 << 16;

  private final int[] pattern;
  private final int fixed;
  private final int maxEdits;
  private final boolean swaps;

  /**
   * @param pattern folded code points
   * @param fixed how many of them must stand in the text as they are; at least 1
   * @param swaps whether a swap of neighbours is one edit
   */
  FixedPrefix(int[] pattern, int fixed, int maxEdits, boolean swaps) {
    this.pattern = pattern;
    this.fixed = fixed;
    this.maxEdits = maxEdits;
    this.swaps = swaps;
  }

  int fixed() {
    return fixed;
  }

  int maxEdits() {
    return maxEdits;
  }

  /** Scores the closest match in folded code points as the library does, or gives 0 for none. */
  float score(int[] text, Cancellation cancellation) {
    int startsPerCheck = 1 + MAX_UNCHECKED / pattern.length;
    int least = maxEdits + 1;
    for (int start = 0; start + fixed <= text.length && least > 0; start++) {
      if ((start + 1) % startsPerCheck == 0) {
        cancellation.check();
      }
      if (agreeing(text, start, 0) >= fixed) {
        while (least > 0 && fits(text, start + fixed, fixed, least - 1)) {
          least--;
        }
      }
    }
    return least > maxEdits ? 0 : (pattern.length - least) / (float) pattern.length;
  }

  /** Says whether the pattern from a place on stands at an offset. No edit precedes a mismatch. */
  private boolean fits(int[] text, int offset, int place, int edits) {
    int same = agreeing(text, offset, place);
    int t = offset + same;
    int p = place + same;
    if (pattern.length - p <= edits) {
      return true;
    }
    if (edits == 0 || t == text.length) {
      return false;
    }
    boolean swapped =
        swaps && t + 1 < text.length && text[t] == pattern[p + 1] && text[t + 1] == pattern[p];
    return fits(text, t + 1, p + 1, edits - 1)
        || fits(text, t + 1, p, edits - 1)
        || fits(text, t, p + 1, edits - 1)
        || (swapped && fits(text, t + 2, p + 2, edits - 1));
  }

  private int agreeing(int[] text, int offset, int place) {
    int mismatch = Arrays.mismatch(text, offset, text.length, pattern, place, pattern.length);
    return mismatch < 0 ? pattern.length - place : mismatch;
  }
}
