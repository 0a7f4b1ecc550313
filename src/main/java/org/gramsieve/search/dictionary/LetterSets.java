package org.gramsieve.search.dictionary;

import org.gramsieve.match.Internal;

/**
 * Rules a term out by its set of letters, since one edit removes at most one letter from a word and
 * adds at most one. A set has 32 bits, of which the letters of one alphabet mostly get one each.
 */
@Internal
public final class LetterSets {
  private LetterSets() {}

  public static int of(int codePoint) {
    return 1 << codePoint;
  }

  public static int of(int[] codePoints, int length) {
    int letters = 0;
    for (int at = 0; at < length; at++) {
      letters |= of(codePoints[at]);
    }
    return letters;
  }

  /**
   * Returns a lower bound on the edits between a word and a term that is this many code points
   * longer. The edits that make a term longer remove no letter, and those that shorten it add none.
   */
  public static int minEdits(int word, int term, int longer) {
    int removed = Integer.bitCount(word & ~term) + Math.max(0, longer);
    int added = Integer.bitCount(term & ~word) + Math.max(0, -longer);
    return Math.max(removed, added);
  }
}
