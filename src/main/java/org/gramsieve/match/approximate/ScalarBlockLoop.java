package org.gramsieve.match.approximate;

import org.apache.lucene.util.BitUtil;

/**
 * Turns a block of 64 bytes into <em>planes</em>: plane n is a long with bit n of each byte. The
 * bytes that equal a symbol are then found in a few operations on the planes. It compares the low
 * five bits alone, which tell the letters of an alphabet apart.
 */
final class ScalarBlockLoop implements BlockLoop {
  private static final long LOW_BITS = 0x0101010101010101L;

  @Override
  public double breakEvenPieceLength() {
    return 2;
  }

  @Override
  public long masks(byte[] text, int at, byte[] symbols, long[] masks, int block) {
    long plane0 = 0;
    long plane1 = 0;
    long plane2 = 0;
    long plane3 = 0;
    long plane4 = 0;
    long continuations = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long eight = (long) BitUtil.VH_LE_LONG.get(text, at + i);
      plane0 |= gather(eight) << i;
      plane1 |= gather(eight >>> 1) << i;
      plane2 |= gather(eight >>> 2) << i;
      plane3 |= gather(eight >>> 3) << i;
      plane4 |= gather(eight >>> 4) << i;
      continuations |= gather((eight >>> 7) & ~(eight >>> 6)) << i;
    }
    for (int s = 0; s < symbols.length; s++) {
      long symbol = symbols[s];
      masks[s * BLOCKS + block] =
          ~((plane0 ^ everywhere(symbol, 0))
              | (plane1 ^ everywhere(symbol, 1))
              | (plane2 ^ everywhere(symbol, 2))
              | (plane3 ^ everywhere(symbol, 3))
              | (plane4 ^ everywhere(symbol, 4)));
    }
    return continuations;
  }

  @Override
  public void ends(long[] masks, long[] continuations, int blocks, int edits, long[] ends) {
    for (int block = 0; block < blocks; block++) {
      long inside = continuations[block];
      long at0 = ~inside;
      long at1 = at0;
      long at2 = at0;
      long at3 = at0;
      long past0 = at0;
      long past1 = at0;
      long past2 = at0;
      long past3 = at0;
      for (int row = block; row < masks.length; row += BLOCKS) {
        long matches = masks[row] << 1;
        long once = at0 | past0;
        at0 = past0 & matches;
        past0 = advance(at0, inside);
        long twice = at1 | past1;
        at1 = (past1 & matches) | once | past0;
        past1 = advance(at1, inside);
        if (edits > 1) {
          long thrice = at2 | past2;
          at2 = (past2 & matches) | twice | past1;
          past2 = advance(at2, inside);
          if (edits > 2) {
            at3 = (past3 & matches) | thrice | past2;
            past3 = advance(at3, inside);
          }
        }
      }
      ends[block] = edits == 1 ? at1 : edits == 2 ? at2 : at3;
    }
  }

  private static long advance(long marks, long continuations) {
    return ((marks << 1) + continuations) & ~continuations;
  }

  /** Packs the lowest bits of eight bytes. The partial products never meet, so none carries. */
  private static long gather(long eight) {
    return ((eight & LOW_BITS) * 0x0102040810204080L) >>> 56;
  }

  private static long everywhere(long symbol, int bit) {
    return (symbol << (63 - bit)) >> 63;
  }
}
