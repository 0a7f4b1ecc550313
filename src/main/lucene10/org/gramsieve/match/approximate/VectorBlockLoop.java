package org.gramsieve.match.approximate;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.gramsieve.match.Internal;

/** Compares a vector of text with each symbol, and runs the automaton on a block in each lane. */
@Internal
public final class VectorBlockLoop implements BlockLoop {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;

  /** For {@code Vectors.choose}. */
  public VectorBlockLoop() {}

  @Override
  public double breakEvenPieceLength() {
    return 2.5;
  }

  @Override
  public long masks(byte[] text, int at, byte[] symbols, long[] masks, int block) {
    ByteVector bytes = ByteVector.fromArray(BYTES, text, at);
    long continuations = bytes.lt((byte) 0xC0).toLong();
    for (int s = 0; s < symbols.length; s++) {
      masks[s * BLOCKS + block] = bytes.eq(symbols[s]).toLong();
    }
    for (int i = BYTES.length(); i < Long.SIZE; i += BYTES.length()) {
      ByteVector more = ByteVector.fromArray(BYTES, text, at + i);
      continuations |= more.lt((byte) 0xC0).toLong() << i;
      for (int s = 0; s < symbols.length; s++) {
        masks[s * BLOCKS + block] |= more.eq(symbols[s]).toLong() << i;
      }
    }
    return continuations;
  }

  /** Works out all three numbers of edits, since a branch in the loop would box the vectors. */
  @Override
  public void ends(long[] masks, long[] continuations, int blocks, int edits, long[] ends) {
    for (int block = 0; block < blocks; block += LONGS.length()) {
      LongVector inside = LongVector.fromArray(LONGS, continuations, block);
      LongVector between = inside.not();
      LongVector at0 = between;
      LongVector at1 = between;
      LongVector at2 = between;
      LongVector at3 = between;
      LongVector past0 = between;
      LongVector past1 = between;
      LongVector past2 = between;
      LongVector past3 = between;
      for (int row = block; row < masks.length; row += BLOCKS) {
        LongVector mask = LongVector.fromArray(LONGS, masks, row);
        LongVector matches = mask.add(mask);
        LongVector once = at0.or(past0);
        LongVector twice = at1.or(past1);
        LongVector thrice = at2.or(past2);
        at0 = past0.and(matches);
        past0 = at0.add(at0).add(inside).and(between);
        at1 = past1.and(matches).or(once).or(past0);
        past1 = at1.add(at1).add(inside).and(between);
        at2 = past2.and(matches).or(twice).or(past1);
        past2 = at2.add(at2).add(inside).and(between);
        at3 = past3.and(matches).or(thrice).or(past2);
        past3 = at3.add(at3).add(inside).and(between);
      }
      at1.intoArray(ends, block);
      if (edits > 1) {
        at2.intoArray(ends, block);
      }
      if (edits > 2) {
        at3.intoArray(ends, block);
      }
    }
  }
}
