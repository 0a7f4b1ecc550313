package org.gramsieve.match.exact;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.gramsieve.match.Internal;

/** Each table is one vector, in which one shuffle looks up a whole vector of text. */
@Internal
public final class VectorTeddyLoop implements TeddyLoop {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final byte LOW = (byte) (LANES - 1);

  /** For {@code Vectors.choose}. */
  public VectorTeddyLoop() {}

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public long starts(byte[] tables, byte[] text, int from) {
    long starts = 0;
    for (int i = 0; i < Long.SIZE; i += LANES) {
      int at = from + i;
      // Spelt out, since a vector that leaves a method or goes round a loop may be boxed.
      ByteVector groups =
          ByteVector.fromArray(SPECIES, text, at)
              .and(LOW)
              .selectFrom(ByteVector.fromArray(SPECIES, tables, 0))
              .and(
                  ByteVector.fromArray(SPECIES, text, at + 1)
                      .and(LOW)
                      .selectFrom(ByteVector.fromArray(SPECIES, tables, LANES)))
              .and(
                  ByteVector.fromArray(SPECIES, text, at + 2)
                      .and(LOW)
                      .selectFrom(ByteVector.fromArray(SPECIES, tables, 2 * LANES)))
              .and(
                  ByteVector.fromArray(SPECIES, text, at + 3)
                      .and(LOW)
                      .selectFrom(ByteVector.fromArray(SPECIES, tables, 3 * LANES)))
              .and(
                  ByteVector.fromArray(SPECIES, text, at + 4)
                      .and(LOW)
                      .selectFrom(ByteVector.fromArray(SPECIES, tables, 4 * LANES)))
              .and(
                  ByteVector.fromArray(SPECIES, text, at + 5)
                      .and(LOW)
                      .selectFrom(ByteVector.fromArray(SPECIES, tables, 5 * LANES)));
      starts |= groups.compare(VectorOperators.NE, (byte) 0).toLong() << i;
    }
    return starts;
  }
}
