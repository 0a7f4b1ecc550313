package org.gramsieve.match.exact;

import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.gramsieve.match.Internal;

/**
 * Probes a vector of positions at a time. Each loop spells the comparison out, since a vector that
 * is passed to a method is boxed whenever the JIT does not inline that.
 */
@Internal
public final class VectorProbeLoop implements ProbeLoop {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final ProbeLoop NEAR_ARRAY_END = new ScalarProbeLoop();

  /** For {@code Vectors.choose}. */
  public VectorProbeLoop() {}

  @Override
  public double nanosPerByte() {
    return 0.01 + 1.3 / SPECIES.length();
  }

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
              .lanewise(XOR, bytes0)
              .or(ByteVector.fromArray(SPECIES, text, at + offset1).lanewise(XOR, bytes1))
              .or(ByteVector.fromArray(SPECIES, text, at + offset2).lanewise(XOR, bytes2))
              .eq((byte) 0);
      if (hits.anyTrue()) {
        int hit = at + hits.firstTrue();
        return hit <= last ? hit : -1;
      }
    }
    return at <= last ? NEAR_ARRAY_END.next(probe, text, at, last) : -1;
  }

  @Override
  public void mark(Probe probe, byte[] text, int first, int last, long[] marks, int firstBit) {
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
              .lanewise(XOR, bytes0)
              .or(ByteVector.fromArray(SPECIES, text, at + offset1).lanewise(XOR, bytes1))
              .or(ByteVector.fromArray(SPECIES, text, at + offset2).lanewise(XOR, bytes2))
              .eq((byte) 0);
      if (hits.anyTrue()) {
        long bits = hits.toLong() & (-1L >>> Math.max(0, Long.SIZE - 1 - (last - at)));
        int bit = firstBit + at - first;
        marks[bit >>> 6] |= bits << bit;
        marks[(bit >>> 6) + 1] |= (bits >>> 1) >>> ~bit; // what the first shift pushed out
      }
    }
    if (at <= last) {
      NEAR_ARRAY_END.mark(probe, text, at, last, marks, firstBit + at - first);
    }
  }
}
