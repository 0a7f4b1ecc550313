package org.gramsieve.match.exact;

import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Rarity;
import org.gramsieve.match.text.Vectors;

/**
 * Three rare bytes of a needle, and where they stand in it. Comparing only these, for many
 * positions at once, passes over nearly all text that does not hold the needle.
 */
@Internal
public record Probe(int offset0, byte byte0, int offset1, byte byte1, int offset2, byte byte2) {
  public static final ProbeLoop LOOP =
      Vectors.choose(
          ProbeLoop.class, "org.gramsieve.match.exact.VectorProbeLoop", new ScalarProbeLoop());

  /** Returns a probe for a needle that is not empty. {@link #offset2} is its largest offset. */
  public static Probe of(byte[] needle) {
    int a = rarest(needle, -1, -1);
    int b = rarest(needle, a, a);
    int c = rarest(needle, a, b);
    int first = Math.min(a, Math.min(b, c));
    int last = Math.max(a, Math.max(b, c));
    int middle = a + b + c - first - last;
    return new Probe(first, needle[first], middle, needle[middle], last, needle[last]);
  }

  private static int rarest(byte[] needle, int taken, int alsoTaken) {
    int best = 0;
    float bestShare = Float.MAX_VALUE;
    for (int at = 0; at < needle.length; at++) {
      // Neighbours tend to come together, so a neighbour of a chosen byte tells less.
      boolean neighbour =
          taken >= 0 && (Math.abs(at - taken) == 1 || Math.abs(at - alsoTaken) == 1);
      float share = Rarity.shareOfByte(needle[at]) * (neighbour ? 2 : 1);
      if (at != taken && at != alsoTaken && share < bestShare) {
        best = at;
        bestShare = share;
      }
    }
    return best;
  }

  /**
   * Returns the first position in {@code [first, last]} at which the needle may start, or -1. The
   * array must have room for the needle at {@code last}.
   */
  int next(byte[] text, int first, int last) {
    return LOOP.next(this, text, first, last);
  }

  /**
   * Marks all such positions, that of {@code first} at the given bit. The marks must have a long to
   * spare at their end.
   */
  public void mark(byte[] text, int first, int last, long[] marks, int firstBit) {
    LOOP.mark(this, text, first, last, marks, firstBit);
  }
}
