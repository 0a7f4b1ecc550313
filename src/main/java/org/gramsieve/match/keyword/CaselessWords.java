package org.gramsieve.match.keyword;

import java.nio.charset.StandardCharsets;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/**
 * A set of folded words that ignores case, even in a field that keeps it. Here a word is a run of
 * letters, numbers and marks. Threads may share a set once nothing more is added.
 */
@Internal
public final class CaselessWords {
  private final WordTable table = new WordTable();

  /** The most code points of a member. Folding its case makes no text shorter. */
  private int maxLength;

  /** Adds a folded text as it stands. */
  public void add(byte[] text, int from, int to) {
    byte[] caseless = foldCase(text, from, to);
    table.add(caseless, 0, caseless.length);
    maxLength = Math.max(maxLength, Utf8.count(caseless, 0, caseless.length));
  }

  /** Adds each word of a folded text, and so {@code don} and {@code t} for {@code don't}. */
  public void addWordsOf(byte[] text, int length) {
    Slice all = Slice.of(text, length);
    for (int at = 0; at < length; ) {
      int end = endOfWord(all, at, Integer.MAX_VALUE);
      if (end > at) {
        add(text, at, end);
      }
      at = Utf8.forward(text, end, 1, length);
    }
  }

  boolean isEmpty() {
    return table.size() == 0;
  }

  /** Returns how many code points {@link #lacksAWordAt} may read on each side of a stretch. */
  int margin() {
    return isEmpty() ? 0 : maxLength + 1;
  }

  boolean contains(byte[] text, int from, int to) {
    if (isEmpty()) {
      return false;
    }
    if (table.find(text, from, to) != WordTable.ABSENT) {
      return true;
    }
    byte[] caseless = foldCase(text, from, to);
    return table.find(caseless, 0, caseless.length) != WordTable.ABSENT;
  }

  /** Returns whether a stretch touches a word that is seen to be no member. */
  boolean lacksAWordAt(Slice text, int startByte, int endByte) {
    int at = isInWord(text, startByte) ? startOfWord(text, startByte) : startByte;
    while (at < endByte) {
      int end = endOfWord(text, at, margin());
      boolean isCut = (at == text.from && text.cutBefore) || (end == text.to && text.cutAfter);
      if (Utf8.count(text.bytes, at, end) > maxLength
          || (end > at && !isCut && !contains(text.bytes, at, end))) {
        return true;
      }
      at = Utf8.forward(text.bytes, end, 1, text.to);
    }
    return false;
  }

  /** Goes back no further than it takes to see that the word is too long for a member. */
  private int startOfWord(Slice text, int at) {
    for (int left = margin(); left > 0 && at > text.from; left--) {
      int before = Utf8.back(text.bytes, at, 1, text.from);
      if (!isInWord(text, before)) {
        break;
      }
      at = before;
    }
    return at;
  }

  private static int endOfWord(Slice text, int at, int most) {
    for (; most > 0 && at < text.to && isInWord(text, at); most--) {
      at = Utf8.forward(text.bytes, at, 1, text.to);
    }
    return at;
  }

  private static boolean isInWord(Slice text, int at) {
    return !Unicode.isSeparator(Utf8.codePointAt(text.bytes, at, text.to));
  }

  private static byte[] foldCase(byte[] text, int from, int to) {
    StringBuilder folded = new StringBuilder(to - from);
    for (int at = from; at < to; at = Utf8.forward(text, at, 1, to)) {
      Unicode.appendCaseFolded(Utf8.codePointAt(text, at, to), folded);
    }
    return folded.toString().getBytes(StandardCharsets.UTF_8);
  }
}
