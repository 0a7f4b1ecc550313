package org.gramsieve.match.approximate;

import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * Steps through the windows around a pattern's piece hits. Every match lies inside one window, and
 * no two overlap. Where hits crowd, it stops looking at each and takes ever longer strides, since a
 * wider window is never wrong; at worst, then, the text is checked once from end to end.
 */
final class PieceWindows {
  private static final int LONGEST_STRIDE = 1 << 12;

  private final PieceHits hits;
  private final int before;
  private final int after;

  /** By how much less a match can grow, to either side, where each code point is a byte. */
  private final int asciiSlack;

  private Slice text = new Slice();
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
      stride = Math.min(LONGEST_STRIDE, 2 * stride);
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
