package org.gramsieve.match.align;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;

/**
 * One change that turns a stretch of a pattern into a stretch of a text. Positions count code
 * points, and either stretch may be empty.
 *
 * @param cost in units of which {@link EditCosts#ONE} make one edit
 */
@Internal
public record Edit(int patternStart, int patternEnd, int textStart, int textEnd, long cost) {
  /**
   * Returns the cheapest edits that turn all of the pattern into all of the text, in order. What
   * lies between two of them is the same on both sides. With exact digits there must be such edits,
   * as there are for an occurrence.
   *
   * @throws IllegalArgumentException if the metric is Hamming's and the lengths differ
   */
  public static List<Edit> script(int[] pattern, int[] text, EditCosts costs) {
    if (costs.metric() == Metric.HAMMING) {
      return mismatches(pattern, text);
    }
    return costs.rules().isEmpty() && !costs.exactDigits()
        ? DiagonalAligner.align(pattern, text, costs.metric())
        : BandAligner.align(pattern, text, costs);
  }

  private static List<Edit> mismatches(int[] pattern, int[] text) {
    if (pattern.length != text.length) {
      throw new IllegalArgumentException(
          "the hamming metric compares texts of one length, but after folding these have "
              + pattern.length
              + " and "
              + text.length
              + " characters; use the edit metric");
    }
    List<Edit> edits = new ArrayList<>();
    for (int at = 0; at < pattern.length; at++) {
      if (pattern[at] != text[at]) {
        edits.add(new Edit(at, at + 1, at, at + 1, EditCosts.ONE));
      }
    }
    return edits;
  }

  /** Returns whether this edit exchanges two neighbours. */
  public boolean isSwap(int[] pattern, int[] text) {
    return patternEnd - patternStart == 2
        && textEnd - textStart == 2
        && pattern[patternStart] == text[textStart + 1]
        && pattern[patternStart + 1] == text[textStart];
  }
}
