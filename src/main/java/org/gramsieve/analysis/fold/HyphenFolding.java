package org.gramsieve.analysis.fold;

import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;
import org.jspecify.annotations.Nullable;

/**
 * Drops each hyphen that stands between two letters, with any white space after it that holds a
 * line end, and then folds the text. A dash is no hyphen, and stays. It takes linear time.
 *
 * @param plain how the text is folded once those hyphens are gone
 */
@Internal
public record HyphenFolding(Folding plain) implements LayeredFolding {
  @Override
  public FoldedText foldValue(String value, Checkpoint checkpoint) {
    FilteredText joined = joined(value, checkpoint);
    return joined == null
        ? plain.foldValue(value, checkpoint)
        : joined.withOriginalOffsets(plain.foldValue(joined.text(), checkpoint));
  }

  @Override
  public FoldedText foldPattern(String pattern) {
    FilteredText joined = joined(pattern, Checkpoint.never());
    return joined == null
        ? plain.foldPattern(pattern)
        : joined.withOriginalOffsets(plain.foldPattern(joined.text()));
  }

  @Override
  public String signature() {
    return plain.signature() + ", ignoring hyphens";
  }

  /** Returns whether this is a hyphen, or one of the two signs that old print has for it. */
  public static boolean isHyphen(char c) {
    return c == '-' || (c >= '¬' && "¬\u00AD\u2010\u2011⸗\uFE63\uFF0D".indexOf(c) >= 0);
  }

  /** Returns the text without those hyphens, or null if it has none. */
  private static @Nullable FilteredText joined(String text, Checkpoint checkpoint) {
    checkpoint.spend(text.length());
    FilteredText.Builder joined = null;
    int copied = 0;
    for (int at = 1; at < text.length() - 1; at++) {
      if (isHyphen(text.charAt(at)) && !startsRun(text, at) && followsLetter(text, at)) {
        int rest = restOfWord(text, at + 1);
        if (rest >= 0) {
          joined = joined == null ? new FilteredText.Builder(text.length()) : joined;
          joined.copy(text, copied, at);
          copied = rest;
          at = rest;
        }
      }
    }
    if (joined == null) {
      return null;
    }
    joined.copy(text, copied, text.length());
    return joined.build();
  }

  /**
   * Of a run of marks and invisible characters, only the last can be a soft hyphen that counts.
   * That way no run is walked more than twice.
   */
  private static boolean startsRun(String text, int at) {
    return isPassed(text.charAt(at)) && isPassed(text.codePointAt(at + 1));
  }

  private static boolean followsLetter(String text, int offset) {
    for (int at = offset; at > 0; ) {
      int c = text.codePointBefore(at);
      if (!isPassed(c)) {
        return Unicode.isLetter(c);
      }
      at -= Character.charCount(c);
    }
    return false;
  }

  /** Returns whether this belongs to the character before it, or does not show. */
  private static boolean isPassed(int c) {
    return Unicode.isDefaultIgnorable(c) || (Unicode.isJoining(c) && !Unicode.isLetter(c));
  }

  /** Returns the offset of the letter with which a word goes on after a hyphen, or -1. */
  private static int restOfWord(String text, int from) {
    boolean space = false;
    boolean lineEnd = false;
    for (int at = from; at < text.length(); ) {
      int c = text.codePointAt(at);
      if (Unicode.isSpace(c)) {
        space = true;
        lineEnd |= (c >= '\n' && c <= '\r') || c == 0x85 || c == 0x2028 || c == 0x2029;
      } else if (!Unicode.isDefaultIgnorable(c)) {
        return Unicode.isLetter(c) && lineEnd == space ? at : -1;
      }
      at += Character.charCount(c);
    }
    return -1;
  }
}
