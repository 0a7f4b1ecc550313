package org.gramsieve.analysis.fold;

import java.util.Arrays;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;

/**
 * A folded term, with offsets into the text that an analyzer made it from. An analyzer gives
 * offsets only for a whole token, so those inside it are found by comparing the two.
 */
@Internal
public final class TokenText extends FoldedText {
  /** For each byte, where the source of its code point starts and ends. */
  private final int[] starts;

  private final int[] ends;

  private TokenText(FoldedText term, int start, int end) {
    super(term, end);
    starts = new int[Math.max(1, term.length())];
    ends = new int[starts.length];
    Arrays.fill(starts, start);
    Arrays.fill(ends, end);
  }

  /**
   * Places a term whose source is not at hand. If the two differ in length, each character stands
   * for the whole token.
   */
  public static FoldedText of(FoldedText term, int start, int end) {
    TokenText placed = new TokenText(term, start, end);
    for (int at = 0; at < term.length() && term.originalLength() == end - start; at++) {
      placed.starts[at] = start + term.startOffset(at);
      placed.ends[at] = start + term.endOffset(at + 1);
    }
    return placed;
  }

  /**
   * Places a term in its source. What the two share at their start and at their end is placed
   * character by character, and the rest of the term stands for the rest of the source.
   *
   * @param source the token's own text, folded as the term is
   * @param start the offset of that text
   */
  public static FoldedText of(FoldedText term, FoldedText source, int start) {
    TokenText placed = new TokenText(term, start, start + source.originalLength());
    int[] own = Utf8.decode(term.bytes(), 0, term.length());
    int[] other = Utf8.decode(source.bytes(), 0, source.length());
    int[] sourceBytes = new int[other.length + 1];
    for (int i = 0; i < other.length; i++) {
      sourceBytes[i + 1] = sourceBytes[i] + Utf8.length(other[i]);
    }
    // A filter that splits compounds gives each part the offsets of the whole.
    int skipped = indexOf(own, other);
    int head = skipped >= 0 || own.length == other.length ? own.length : 0;
    int shorter = Math.min(own.length, other.length);
    while (head < shorter && areAlike(own[head], other[head])) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && areAlike(own[own.length - 1 - tail], other[other.length - 1 - tail])) {
      tail++;
    }
    for (int i = 0, at = 0; i < own.length && other.length > 0; at += Utf8.length(own[i++])) {
      int from = i < head ? i + Math.max(0, skipped) : i + other.length - own.length;
      int to = from + 1;
      if (i >= head && i < own.length - tail) {
        to = Math.max(1, other.length - tail);
        from = Math.min(head, to - 1);
      }
      int next = at + Utf8.length(own[i]);
      Arrays.fill(placed.starts, at, next, start + source.startOffset(sourceBytes[from]));
      Arrays.fill(placed.ends, at, next, start + source.endOffset(sourceBytes[to]));
    }
    return placed;
  }

  private static int indexOf(int[] part, int[] whole) {
    String text = new String(whole, 0, whole.length);
    int at = text.indexOf(new String(part, 0, part.length));
    return at < 0 ? -1 : text.codePointCount(0, at);
  }

  /** An analyzer may have changed a letter's case, or made a plain letter of one with an accent. */
  private static boolean areAlike(int inTerm, int inSource) {
    return inTerm == Character.toLowerCase(inSource)
        || inTerm == inSource
        || (inSource >= 0x80 && inTerm < 0x80);
  }

  @Override
  public int startOffset(int startByte) {
    return startByte < length() ? starts[startByte] : endOffset(length());
  }

  @Override
  public int endOffset(int endByte) {
    return endByte > 0 ? ends[endByte - 1] : starts[0];
  }
}
