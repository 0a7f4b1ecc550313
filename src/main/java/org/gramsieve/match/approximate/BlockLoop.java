package org.gramsieve.match.approximate;

import org.gramsieve.match.text.Vectors;

/**
 * The loops of {@link WuManber}, over a batch of blocks of 64 bytes. Bit i of a long is for byte i.
 */
interface BlockLoop {
  /** The blocks in a batch. */
  int BLOCKS = 8;

  BlockLoop BEST =
      Vectors.choose(
          BlockLoop.class,
          "org.gramsieve.match.approximate.VectorBlockLoop",
          new ScalarBlockLoop());

  /** Returns the length of pieces below which these loops are faster than probing for them. */
  double breakEvenPieceLength();

  /**
   * Sets {@code masks[s * BLOCKS + block]} to the bytes that may equal {@code symbols[s]}, which
   * are at least all that do, and returns those that are UTF-8 continuation bytes.
   */
  long masks(byte[] text, int at, byte[] symbols, long[] masks, int block);

  /**
   * Runs the automaton on the first blocks of a batch, for one to three edits, and sets {@code
   * ends[block]} to the positions before which a match may end.
   *
   * <p>With e edits, {@code atE} marks where the pattern so far ends, and {@code pastE} is that one
   * code point on. A row comes from a match, or with an edit fewer from deleting (the old {@code
   * at}), replacing (the old {@code past}) or inserting (the new {@code past}). To move marks a
   * code point on, they are shifted by a byte and added to the continuation bytes, which carries
   * each through those that it meets.
   */
  void ends(long[] masks, long[] continuations, int blocks, int edits, long[] ends);
}
