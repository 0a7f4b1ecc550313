package org.gramsieve.match.approximate;

import org.gramsieve.match.text.Slice;

/** Marks the anchors of a pattern's pieces, a block of text at a time. It serves one thread. */
interface PieceMarker {
  /**
   * Sets bit {@code anchor - first} of the marks for each anchor in {@code [first, end)} whose
   * piece stands in the slice, and maybe for some others in that range.
   */
  void mark(Slice text, int first, int end, long[] marks);

  /**
   * A piece in UTF-8.
   *
   * @param offset the byte of the pattern at which it starts
   */
  record Needle(byte[] bytes, int offset) {
    /** Returns the first byte of the slice at which it may stand, from this anchor on. */
    int firstStart(Slice text, int anchor) {
      return Math.max(text.from, anchor + offset);
    }

    /** Returns the last byte of the slice at which it may stand, before this anchor. */
    int lastStart(Slice text, int anchor) {
      return Math.min(text.to - bytes.length, anchor - 1 + offset);
    }
  }
}
