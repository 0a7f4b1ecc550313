package org.gramsieve.search.dictionary;

import org.gramsieve.match.Internal;

/**
 * How well a term stands in a document, in {@value #BITS} bits: first whether the field starts with
 * it, and then how short the field is. Higher is better.
 */
@Internal
public final class Prominence {
  static final int BITS = 8;

  /** The lengths that are told apart, as Lucene's norms code them: exactly up to 40 words. */
  public static final int LENGTHS = 1 << (BITS - 1);

  private Prominence() {}

  public static int of(boolean first, int shortness) {
    return (first ? LENGTHS : 0) + shortness;
  }

  /** Returns a number below {@link #LENGTHS} that falls as the length in a norm rises. */
  public static int shortness(long norm) {
    return LENGTHS - 1 - (int) Math.min(LENGTHS - 1, norm & 0xFF);
  }
}
