package org.gramsieve.match.text;

import org.gramsieve.match.Internal;

/** Where an occurrence may start and end. */
@Internal
public enum Span {
  /** Anywhere. */
  ANY,
  /** Anywhere but between two word characters. */
  WORDS,
  /** At the ends of the value. */
  VALUE;

  /** Returns whether an occurrence may start or end at this byte, which starts a code point. */
  public boolean isEdge(Slice text, int at) {
    if (this == ANY) {
      return true;
    }
    if (at == text.from) {
      return !text.cutBefore;
    }
    if (at == text.to) {
      return !text.cutAfter;
    }
    return this == WORDS
        && !(Unicode.isWordCharacter(Utf8.codePointAt(text.bytes, at, text.to))
            && Unicode.isWordCharacter(
                Utf8.codePointAt(text.bytes, Utf8.back(text.bytes, at, 1, text.from), text.to)));
  }

  /** Returns the stricter of the two. */
  public Span and(Span other) {
    return compareTo(other) > 0 ? this : other;
  }

  /** Returns how many code points must be read to judge a match of this many. */
  public int reach(int codePoints) {
    return this == ANY ? codePoints : codePoints + 2;
  }
}
