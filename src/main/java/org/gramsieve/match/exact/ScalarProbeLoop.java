package org.gramsieve.match.exact;

import org.apache.lucene.util.BitUtil;

/** Probes eight positions at a time, in a {@code long}. */
final class ScalarProbeLoop implements ProbeLoop {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  @Override
  public double nanosPerByte() {
    return 0.15;
  }

  @Override
  public int next(Probe probe, byte[] text, int first, int last) {
    int offset0 = probe.offset0();
    int offset1 = probe.offset1();
    int offset2 = probe.offset2();
    long bytes0 = LOW_BITS * (probe.byte0() & 0xFF);
    long bytes1 = LOW_BITS * (probe.byte1() & 0xFF);
    long bytes2 = LOW_BITS * (probe.byte2() & 0xFF);
    int end = Math.min(last, text.length - offset2 - Long.BYTES) + 1;
    int at = first;
    for (; at < end; at += Long.BYTES) {
      long differences =
          (eightBytes(text, at + offset0) ^ bytes0)
              | (eightBytes(text, at + offset1) ^ bytes1)
              | (eightBytes(text, at + offset2) ^ bytes2);
      // The borrow out of a zero byte can flag the bytes above it, but the lowest flag is true.
      long zeros = (differences - LOW_BITS) & ~differences & HIGH_BITS;
      if (zeros != 0) {
        int hit = at + (Long.numberOfTrailingZeros(zeros) >>> 3);
        return hit <= last ? hit : -1;
      }
    }
    for (; at <= last; at++) {
      if (text[at + offset0] == probe.byte0()
          && text[at + offset1] == probe.byte1()
          && text[at + offset2] == probe.byte2()) {
        return at;
      }
    }
    return -1;
  }

  private static long eightBytes(byte[] text, int at) {
    return (long) BitUtil.VH_LE_LONG.get(text, at);
  }
}
