package org.gramsieve.match.approximate;

import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/**
 * Finds where a short pattern may end within three edits, at a speed that does not depend on the
 * text. It takes the place of pieces where those would have one or two letters and hit everywhere.
 *
 * <p>This is Wu and Manber's automaton with the bits running along the text: for each number of
 * edits, one long marks the positions of a 64-byte block at which the pattern so far can end. A
 * block stands alone, and so shares as many bytes with the next as a match can have. Code points
 * are compared by their last byte, which can only add hits.
 */
final class WuManber extends PieceHits {
  static final int MAX_EDITS = 3;

  /** With longer matches, two blocks in a row would share most of their bytes. */
  static final int MAX_BYTES = 40;

  private final byte[] symbols;
  private final int edits;
  private final int byteLength;
  private final int maxMatchBytes;

  /** The bytes from one block to the next. */
  private final int stride;

  private final Checkpoint checkpoint;
  private final long[] masks;
  private final long[] continuations = new long[BlockLoop.BLOCKS];
  private final long[] ends = new long[BlockLoop.BLOCKS];
  private final byte[] tail = new byte[Long.SIZE];
  private Slice text = new Slice();

  /** Where the batch starts, how many blocks it has, and the first that may have an end left. */
  private int batch;

  private int blocks;
  private int block;

  private int nextBatch;

  /** Screens for a pattern whose matches are within this many plain edits. */
  WuManber(FuzzyPattern pattern, int edits, Checkpoint checkpoint) {
    this.symbols = new byte[pattern.length()];
    for (int i = 0; i < symbols.length; i++) {
      int codePoint = pattern.codePoints()[i];
      symbols[i] = (byte) (codePoint < 0x80 ? codePoint : 0x80 | (codePoint & 0x3F));
    }
    this.edits = edits;
    this.byteLength = pattern.byteLength();
    this.maxMatchBytes = pattern.maxByteLength();
    this.stride = Long.SIZE - maxMatchBytes;
    this.checkpoint = checkpoint;
    this.masks = new long[symbols.length * BlockLoop.BLOCKS];
  }

  @Override
  void reset(Slice text) {
    this.text = text;
    nextBatch = text.from;
    blocks = 0;
    block = 0;
  }

  @Override
  int next(int anchor) {
    int wanted = anchor + byteLength;
    while (true) {
      for (; block < blocks; block++) {
        int start = batch + block * stride;
        if (ends[block] != 0 && wanted - start < Long.SIZE) {
          long left = ends[block] & (-1L << Math.max(0, wanted - start));
          if (left != 0) {
            return start + Long.numberOfTrailingZeros(left) - byteLength;
          }
        }
      }
      batch = Math.max(nextBatch, wanted - maxMatchBytes);
      blocks = 0;
      block = 0;
      if (batch >= text.to) {
        return NO_MORE;
      }
      readBatch();
    }
  }

  private void readBatch() {
    checkpoint.spend(64);
    byte[] bytes = text.bytes;
    int start = batch;
    for (; blocks < BlockLoop.BLOCKS && start + Long.SIZE <= text.to; start += stride, blocks++) {
      continuations[blocks] = BlockLoop.BEST.masks(bytes, start, symbols, masks, blocks);
    }
    nextBatch = blocks == BlockLoop.BLOCKS ? start : text.to;
    if (blocks == BlockLoop.BLOCKS) {
      BlockLoop.BEST.ends(masks, continuations, blocks, edits, ends);
      return;
    }
    int length = text.to - start;
    System.arraycopy(bytes, start, tail, 0, length);
    long inSlice = ~(-1L << length);
    int last = blocks++;
    continuations[last] = BlockLoop.BEST.masks(tail, 0, symbols, masks, last) & inSlice;
    BlockLoop.BEST.ends(masks, continuations, blocks, edits, ends);
    ends[last] &= (inSlice << 1) | 1;
  }
}
