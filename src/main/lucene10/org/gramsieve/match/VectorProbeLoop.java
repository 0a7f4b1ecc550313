package org.gramsieve.match;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Probes a vector of positions at a time. */
final class VectorProbeLoop implements ProbeLoop {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final ProbeLoop NEAR_ARRAY_END = new WordProbeLoop();

  /** For {@link Vectors#choose}. */
  public VectorProbeLoop() {}

  @Override
  public int next(Probe probe, byte[] text, int first, int last) {
    int offset0 = probe.offset0();
    int offset1 = probe.offset1();
    int offset2 = probe.offset2();
    ByteVector bytes0 = ByteVector.broadcast(SPECIES, probe.byte0());
    ByteVector bytes1 = ByteVector.broadcast(SPECIES, probe.byte1());
    ByteVector bytes2 = ByteVector.broadcast(SPECIES, probe.byte2());
    int end = Math.min(last, text.length - offset2 - SPECIES.length()) + 1;
    int at = first;
    for (; at < end; at += SPECIES.length()) {
      VectorMask<Byte> hits =
          ByteVector.fromArray(SPECIES, text, at + offset0)
              .eq(bytes0)
              .and(ByteVector.fromArray(SPECIES, text, at + offset1).eq(bytes1))
              .and(ByteVector.fromArray(SPECIES, text, at + offset2).eq(bytes2));
      if (hits.anyTrue()) {
        int hit = at + hits.firstTrue();
        return hit <= last ? hit : -1;
      }
    }
    return at <= last ? NEAR_ARRAY_END.next(probe, text, at, last) : -1;
  }
}
