package org.gramsieve.match.keyword;

import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/** Steps through the whole words of an entry or of a text. A word at a cut is left out. */
final class WordCutter {
  private final Slice text;
  private final KeywordRules rules;

  /** The bytes of the current word. */
  int start;

  int end;

  /**
   * Whether only separators stand between this word, or the end, and the word before it or the
   * start of the slice.
   */
  boolean followsOn;

  WordCutter(Slice text, KeywordRules rules) {
    this.text = text;
    this.rules = rules;
    this.end = text.from;
  }

  /** Goes to the next word, or returns false. */
  boolean next() {
    followsOn = true;
    while (true) {
      for (start = end; start < text.to && !KeywordRules.isWordCharacter(text, start); ) {
        followsOn &= Unicode.isSeparator(Utf8.codePointAt(text.bytes, start, text.to));
        start = Utf8.forward(text.bytes, start, 1, text.to);
      }
      end = start;
      if (start == text.to) {
        return false;
      }
      while (end < text.to
          && (KeywordRules.isWordCharacter(text, end) || !rules.isEdge(text, end))) {
        end = Utf8.forward(text.bytes, end, 1, text.to);
      }
      if (Span.WORDS.isEdge(text, start)
          && rules.isEdge(text, start)
          && Span.WORDS.isEdge(text, end)) {
        return true;
      }
      followsOn = false;
    }
  }
}
