package org.gramsieve.match.text;

import org.gramsieve.match.Internal;

/**
 * A reusable view of one folded value, or of a stretch cut out of one: UTF-8 in {@code bytes[from,
 * to)}. Text from a damaged index may be any bytes, and a matcher must stay in bounds on it.
 */
@Internal
public final class Slice {
  public byte[] bytes = new byte[0];
  public int from;
  public int to;

  /** Whether the value goes on before {@link #from}, so that this is no edge of a word or value. */
  public boolean cutBefore;

  /** Whether the value goes on after {@link #to}. */
  public boolean cutAfter;

  /** Returns a view of a whole value. */
  public static Slice of(byte[] bytes, int length) {
    return new Slice().set(bytes, 0, length, false, false);
  }

  /** Points this view at other text, and returns it. */
  public Slice set(byte[] bytes, int from, int to, boolean cutBefore, boolean cutAfter) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.cutBefore = cutBefore;
    this.cutAfter = cutAfter;
    return this;
  }
}
