package org.gramsieve.match.exact;

import org.gramsieve.match.Internal;

/** The loops behind a {@link Probe}. They may read past the last position, within the array. */
@Internal
public interface ProbeLoop {
  /** Returns about how long a pass takes for each byte of text, by {@code bench/run loops}. */
  double nanosPerByte();

  int next(Probe probe, byte[] text, int first, int last);

  default void mark(Probe probe, byte[] text, int first, int last, long[] marks, int firstBit) {
    for (int at = next(probe, text, first, last); at >= 0; at = next(probe, text, at + 1, last)) {
      int bit = firstBit + at - first;
      marks[bit >>> 6] |= 1L << bit;
    }
  }
}
