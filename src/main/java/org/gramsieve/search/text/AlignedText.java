package org.gramsieve.search.text;

import java.util.function.IntUnaryOperator;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;

/**
 * One side of an alignment: folded code points, and the way from a position among them to UTF-16
 * offsets.
 *
 * @param start the offset at which the side starts
 * @param end the offset at which it ends
 * @param startOf gives the start of the character that a code point comes from
 * @param endOf gives the end of that character
 */
@Internal
public record AlignedText(
    int[] codePoints, int start, int end, IntUnaryOperator startOf, IntUnaryOperator endOf) {

  /** Returns all of a text, with whatever folding has dropped from its ends. */
  public static AlignedText whole(FoldedText text) {
    return of(text, 0, text.length(), 0, text.originalLength());
  }

  /** Returns a stretch of a text, which must not be empty. */
  public static AlignedText stretch(FoldedText text, int startByte, int endByte) {
    return of(text, startByte, endByte, text.startOffset(startByte), text.endOffset(endByte));
  }

  private static AlignedText of(FoldedText text, int startByte, int endByte, int start, int end) {
    int[] codePoints = Utf8.decode(text.bytes(), startByte, endByte);
    int[] bytes = new int[codePoints.length + 1];
    bytes[0] = startByte;
    for (int i = 0; i < codePoints.length; i++) {
      bytes[i + 1] = Utf8.forward(text.bytes(), bytes[i], 1, endByte);
    }
    return new AlignedText(
        codePoints, start, end, i -> text.startOffset(bytes[i]), i -> text.endOffset(bytes[i + 1]));
  }

  /**
   * Returns the same code points with offsets into {@link #folded}, where no original is at hand.
   */
  public AlignedText asFolded() {
    int[] offsets = new int[codePoints.length + 1];
    for (int i = 0; i < codePoints.length; i++) {
      offsets[i + 1] = offsets[i] + Character.charCount(codePoints[i]);
    }
    return new AlignedText(
        codePoints, 0, offsets[codePoints.length], i -> offsets[i], i -> offsets[i + 1]);
  }

  /** Returns the same code points, in an original in which they stand this much further on. */
  public AlignedText shifted(int by) {
    return new AlignedText(
        codePoints,
        start + by,
        end + by,
        i -> startOf.applyAsInt(i) + by,
        i -> endOf.applyAsInt(i) + by);
  }

  /** Returns the folded text. */
  public String folded() {
    return new String(codePoints, 0, codePoints.length);
  }

  /** Returns whether a step may start or end here without splitting a character. */
  public boolean isEdge(int position) {
    return position == 0
        || position == codePoints.length
        || endOf.applyAsInt(position - 1) <= startOf.applyAsInt(position);
  }

  /** Returns where the code points {@code [from, to)} start; if there are none, where they'd go. */
  public int startOffset(int from, int to) {
    if (from < to || (from == 0 && codePoints.length > 0)) {
      return startOf.applyAsInt(from);
    }
    return from == 0 ? start : endOf.applyAsInt(from - 1);
  }

  /** Returns where the code points {@code [from, to)} end. */
  public int endOffset(int from, int to) {
    return from < to ? endOf.applyAsInt(to - 1) : startOffset(from, to);
  }
}
