package org.gramsieve.search.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;

/**
 * Folded texts in a row, each followed by a separator. A <em>position</em> counts the code points
 * and separators before it. Immutable.
 */
@Internal
public final class JoinedTexts {
  private static final int POSITIONS_PER_MARK = 16;

  private final FoldedText[] texts;
  private final int[] starts;

  /** For every {@link #POSITIONS_PER_MARK}th position, its byte in its own text. */
  private final int[] marks;

  /** Folds the texts, unless they have more characters than this, as given or once folded. */
  public JoinedTexts(Folding folding, List<String> originals, int maxLength) {
    if (originals == null) {
      throw new IllegalArgumentException("the list of texts is null; give one");
    }
    String[] given = originals.toArray(new String[0]);
    long total = 0;
    for (int text = 0; text < given.length; text++) {
      if (given[text] == null) {
        throw new IllegalArgumentException("text " + text + " is null; leave it out");
      }
      total += given[text].length();
    }
    checkLength(total, maxLength);
    texts = new FoldedText[given.length];
    starts = new int[given.length + 1];
    total = 0;
    for (int text = 0; text < given.length; text++) {
      texts[text] = folding.foldValue(given[text]);
      total += Utf8.count(texts[text].bytes(), 0, texts[text].length());
      checkLength(total, maxLength);
      starts[text + 1] = Math.toIntExact(total + text + 1);
    }
    marks = new int[starts[given.length] / POSITIONS_PER_MARK + 1];
    for (int text = 0; text < given.length; text++) {
      for (int position = starts[text], at = 0; position < starts[text + 1]; position++) {
        if (position % POSITIONS_PER_MARK == 0) {
          marks[position / POSITIONS_PER_MARK] = at;
        }
        at = Utf8.forward(texts[text].bytes(), at, 1, texts[text].length());
      }
    }
  }

  private static void checkLength(long length, int limit) {
    if (length > limit) {
      throw new IllegalArgumentException(
          "the texts are longer, as given or once folded, than the limit of "
              + limit
              + " characters together; compare fewer at a time");
    }
  }

  /** Returns a symbol for each position. Each separator has one of its own. */
  public int[] symbols() {
    int[] symbols = new int[starts[texts.length]];
    int position = 0;
    for (int text = 0; text < texts.length; text++) {
      byte[] bytes = texts[text].bytes();
      int length = texts[text].length();
      for (int at = 0; at < length; at = Utf8.forward(bytes, at, 1, length)) {
        symbols[position++] = texts.length + Utf8.codePointAt(bytes, at, length);
      }
      symbols[position++] = text;
    }
    return symbols;
  }

  /** Returns where each text starts, and last the number of positions. It must not be changed. */
  public int[] starts() {
    return starts;
  }

  /** Returns the text that a position belongs to. */
  public int textAt(int position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the offset into the original of a stretch that starts at this position of a text. */
  public int startOffset(int text, int position) {
    return texts[text].startOffset(byteAt(text, position));
  }

  /** Returns the offset into the original of a stretch that ends before this position of a text. */
  public int endOffset(int text, int position) {
    return texts[text].endOffset(byteAt(text, position));
  }

  /** Returns a stretch of folded text. */
  public String folded(int position, int length) {
    int text = textAt(position);
    int from = byteAt(text, position);
    return new String(
        texts[text].bytes(), from, byteAt(text, position + length) - from, StandardCharsets.UTF_8);
  }

  private int byteAt(int text, int position) {
    int known = Math.max(starts[text], position - position % POSITIONS_PER_MARK);
    int at = known == starts[text] ? 0 : marks[known / POSITIONS_PER_MARK];
    return Utf8.forward(texts[text].bytes(), at, position - known, texts[text].length());
  }
}
