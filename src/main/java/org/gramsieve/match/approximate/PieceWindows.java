package org.gramsieve.match.approximate;

import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * Steps through the windows of text around a pattern's piece hits. Every match lies inside one
 * window, and windows that would share text are merged.
 *
 * <p>While one hit after another extends a window, it skips ever more anchors and takes them all
 * for hits, since a wider window is never wrong. At worst, then, the text is checked once from end
 * to end, and hardly any time goes into finding hits.
 */
final class PieceWindows {
  /** The most anchors to skip at once. */
  private static final int MAX_STRIDE = 1 << 12;

  private final PieceHits hits;

  /** The most bytes by which a match starts before its anchor. */
  private final int before;

  /** The most bytes by which it ends after its anchor. */
  private final int after;

  /** Both allow for edits of four bytes each. In ASCII text, both are smaller by this much. */
  private final int asciiSlack;

  private Slice text = new Slice();

  /** The first hit after the current window. */
  private int anchor;

  /** The current window, in bytes. */
  int from;

  int to;

  PieceWindows(FuzzyPattern pattern, PieceHits hits) {
    this.hits = hits;
    this.before = pattern.byteGrowth();
    this.after = pattern.maxByteLength();
    this.asciiSlack = Math.max(0, before - (pattern.maxLength() - pattern.length()));
  }

  void reset(Slice text) {
    this.text = text;
    hits.reset(text);
    anchor = hits.next(text.from - (after - before));
  }

  /** Moves to the next window, and returns whether there is one. */
  boolean next() {
    if (anchor == PieceHits.NO_MORE) {
      return false;
    }
    int first = anchor;
    int stride = 1;
    long lastCovered;
    do {
      lastCovered = (long) anchor + stride - 1;
      to = (int) Math.min(text.to, lastCovered + after);
      boolean coversAll = lastCovered + after - asciiSlack >= text.to;
      anchor = coversAll ? PieceHits.NO_MORE : hits.next((int) lastCovered + 1);
      stride = Math.min(MAX_STRIDE, 2 * stride);
    } while (anchor != PieceHits.NO_MORE && anchor - before < to);
    from = Math.max(text.from, first - before);
    int narrowFrom = Math.max(text.from, first - before + asciiSlack);
    int narrowTo = (int) Math.min(text.to, lastCovered + after - asciiSlack);
    if (narrowFrom < narrowTo && Utf8.isAscii(text.bytes, narrowFrom, narrowTo)) {
      from = narrowFrom;
      to = narrowTo;
    }
    return true;
  }
}
