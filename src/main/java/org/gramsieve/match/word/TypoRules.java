package org.gramsieve.match.word;

import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The data of {@code Typos}, which documents it.
 *
 * @param minLengths null if a word gets an edit for each three code points
 */
@Internal
public record TypoRules(
    @Nullable MinLengths minLengths, int exactStart, WordSet exactWords, WordSet knownWords) {
  public static final TypoRules NONE = new TypoRules(null, 0, WordSet.EMPTY, WordSet.EMPTY);

  private static final int CODE_POINTS_PER_EDIT = 3;

  /** The code points from which a word gets one edit, and two. */
  @Internal
  public record MinLengths(int oneEdit, int twoEdits) {}

  /** Returns the edits for a word of this many code points. They never use up all its letters. */
  public int editsFor(int length) {
    if (minLengths == null) {
      return length / CODE_POINTS_PER_EDIT;
    }
    int edits = length >= minLengths.twoEdits() ? 2 : length >= minLengths.oneEdit() ? 1 : 0;
    return Math.min(edits, Math.max(0, length - 1));
  }

  /** Returns whether what the rules mean depends on a field's analyzer. */
  public boolean hasWords() {
    return !exactWords.isEmpty() || !knownWords.isEmpty();
  }

  public long ramBytesUsed() {
    return exactWords.ramBytesUsed() + knownWords.ramBytesUsed();
  }

  /** Returns the rules as they follow the text in a query's description. */
  @Override
  public String toString() {
    return (minLengths == null
            ? ""
            : ", typos from " + minLengths.oneEdit() + " and " + minLengths.twoEdits())
        + (exactStart == 0 ? "" : ", exact start " + exactStart)
        + (exactWords.isEmpty() ? "" : ", exact words: " + exactWords.size())
        + (knownWords.isEmpty() ? "" : ", known words: " + knownWords.size());
  }
}
