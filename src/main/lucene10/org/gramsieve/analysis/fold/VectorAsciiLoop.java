package org.gramsieve.analysis.fold;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.gramsieve.match.Internal;

/** Narrows characters to bytes, and then folds those, a vector at a time. */
@Internal
public final class VectorAsciiLoop implements AsciiLoop {
  private static final VectorSpecies<Short> CHARS = ShortVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> HALF =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(CHARS.vectorBitSize() / 2));

  /** Creates the loop, which has no state. */
  public VectorAsciiLoop() {}

  @Override
  public void fold(
      char[] chars, int count, boolean lowerCase, byte[] folded, long[] spaces, long[] others) {
    narrow(chars, count, folded);
    for (int block = 0; block < count; block += Long.SIZE) {
      foldBlock(folded, block, (byte) (lowerCase ? 'a' - 'A' : 0), spaces, others);
    }
  }

  @Override
  public void copyBlock(byte[] source, int from, byte[] target, int to) {
    for (int i = 0; i < Long.SIZE; i += BYTES.length()) {
      ByteVector.fromArray(BYTES, source, from + i).intoArray(target, to + i);
    }
  }

  @Override
  public long continuations(byte[] bytes, int from) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i += BYTES.length()) {
      bits |= ByteVector.fromArray(BYTES, bytes, from + i).lt((byte) 0xC0).toLong() << i;
    }
    return bits;
  }

  /** Whatever is not ASCII becomes a negative byte. */
  private static void narrow(char[] chars, int count, byte[] bytes) {
    for (int at = 0; at < count; at += CHARS.length()) {
      ShortVector wide = ShortVector.fromCharArray(CHARS, chars, at);
      // Characters from 0x8000 on are negative as shorts, and end up between -1 and -128.
      ShortVector clamped = wide.min((short) 0x80).max((short) -0x80);
      ((ByteVector) clamped.convertShape(VectorOperators.S2B, HALF, 0)).intoArray(bytes, at);
    }
  }

  private static void foldBlock(
      byte[] bytes, int block, byte caseBit, long[] spaces, long[] others) {
    long spaceBits = 0;
    long otherBits = 0;
    for (int i = 0; i < Long.SIZE; i += BYTES.length()) {
      ByteVector text = ByteVector.fromArray(BYTES, bytes, block + i);
      VectorMask<Byte> space = between(text, '\t', '\r').or(between(text, 0x1C, ' '));
      text.blend(text.or(caseBit), between(text, 'A', 'Z'))
          .blend((byte) ' ', space)
          .intoArray(bytes, block + i);
      spaceBits |= space.toLong() << i;
      otherBits |= text.lt((byte) 0).toLong() << i;
    }
    spaces[block / Long.SIZE] = spaceBits;
    others[block / Long.SIZE] = otherBits;
  }

  /** Moves the range to the lowest bytes there are, so that one comparison tests both its ends. */
  private static VectorMask<Byte> between(ByteVector text, int first, int last) {
    return text.add((byte) (Byte.MIN_VALUE - first)).lt((byte) (Byte.MIN_VALUE + last - first + 1));
  }
}
