package org.gramsieve.match.verify;

import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;

/** A reusable stretch of a slice as code points, with the byte at which each starts. */
final class Window {
  private final Span span;
  private Slice slice = new Slice();
  int[] codePoints = new int[0];

  /** Has one more entry than there are code points, for the end. */
  int[] byteAt = new int[0];

  int length;

  Window(Span span) {
    this.span = span;
  }

  /** Decodes the code points that lie wholly in the bytes {@code [from, to)}. */
  void decode(Slice slice, int from, int to) {
    this.slice = slice;
    byte[] bytes = slice.bytes;
    while (to > from && to < slice.to && Utf8.isContinuation(bytes[to])) {
      to--;
    }
    codePoints = ArrayUtil.grow(codePoints, to - from);
    byteAt = ArrayUtil.grow(byteAt, to - from + 1);
    int count = 0;
    for (int at = from; at < to; at++) {
      if (!Utf8.isContinuation(bytes[at])) {
        byteAt[count] = at;
        codePoints[count++] = Utf8.codePointAt(bytes, at, to);
      }
    }
    byteAt[count] = to;
    length = count;
  }

  /** Returns whether an occurrence may start or end before this code point. */
  boolean isEdge(int position) {
    return span.isEdge(slice, byteAt[position]);
  }
}
