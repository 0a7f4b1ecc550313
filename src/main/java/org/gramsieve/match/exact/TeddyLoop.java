package org.gramsieve.match.exact;

import org.gramsieve.match.Internal;

/** The loop behind {@link Teddy}. Without vectors it does not pay, so there is no scalar one. */
@Internal
public interface TeddyLoop {
  /** How many bytes from the start of a needle are looked up. */
  int DEPTH = 6;

  /** Returns the bytes in a vector, which is also the size of a table. */
  int lanes();

  /**
   * Returns a bit for each of 64 positions, set if the entries of the {@link #DEPTH} bytes from
   * there on share a bit. The array must have all those bytes.
   *
   * @param tables one table after another, each indexed by the low bits of a byte
   */
  long starts(byte[] tables, byte[] text, int from);
}
