package org.gramsieve.match.verify;

import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;

/** A reusable stretch of a slice as code points, with the byte at which each starts. */
final class Window {
  private final Span span;
  private final StretchRule rule;
  private Slice slice = new Slice();
  int[] codePoints = new int[0];

  /** Has one more entry than there are code points, for the end. */
  int[] byteAt = new int[0];

  int length;

  Window(Span span, StretchRule rule) {
    this.rule = rule;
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
    return span.isEdge(slice, byteAt[position]) && rule.isEdge(slice, byteAt[position]);
  }

  /** Returns whether the rule lets an occurrence of a pattern start before this code point. */
  boolean ruleAllowsStart(FuzzyPattern pattern, int position) {
    int at = byteAt[position];
    for (int i = 0; i < exactStart(pattern); i++) {
      if (at == slice.to
          || Utf8.codePointAt(slice.bytes, at, slice.to) != pattern.codePoints()[i]) {
        return false;
      }
      at = Utf8.forward(slice.bytes, at, 1, slice.to);
    }
    return rule.isEdge(slice, byteAt[position]);
  }

  /** Returns whether the rule lets an occurrence end before this code point. */
  boolean ruleAllowsEnd(int position) {
    return rule.isEdge(slice, byteAt[position]);
  }

  /** Returns whether an occurrence of a pattern may start before this code point. */
  boolean mayStart(FuzzyPattern pattern, int position) {
    return span.isEdge(slice, byteAt[position]) && ruleAllowsStart(pattern, position);
  }

  /** Returns whether the rule lets these code points match a pattern with edits. */
  boolean mayBeTypo(FuzzyPattern pattern, int start, int end) {
    return end - start >= exactStart(pattern) && rule.mayBeTypo(slice, byteAt[start], byteAt[end]);
  }

  /** Returns whether {@link #mayBeTypo} can be false for a stretch within the budget. */
  boolean limitsTypos(FuzzyPattern pattern) {
    return rule.knowsWords() || exactStart(pattern) > pattern.minLength();
  }

  private int exactStart(FuzzyPattern pattern) {
    return Math.min(rule.exactStart(), pattern.length());
  }
}
