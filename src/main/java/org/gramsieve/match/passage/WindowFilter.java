package org.gramsieve.match.passage;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.text.Checkpoint;

/**
 * A Bloom filter of all the windows of a few bytes in a text. It says for certain that a window is
 * not in the text, at the cost of two multiplications and one read of memory.
 */
final class WindowFilter {
  static final int MAX_WIDTH = 2 * Long.BYTES;

  private static final int MAX_BLOCKS = 1 << 21;

  /** Bounds the work for one start, however long a stretch is asked for. */
  private static final int MAX_TRIES = 4;

  private final int width;
  private final long[] blocks;

  /** Collects the windows of {@code width} bytes, at most {@link #MAX_WIDTH}, of a text. */
  WindowFilter(byte[] text, int length, int width) {
    this.width = width;
    blocks = new long[Math.min(MAX_BLOCKS, 2 * Integer.highestOneBit(length / 4 + 1))];
    for (int at = 0; at + width <= length; at++) {
      long hash = hash(text, at);
      blocks[block(hash)] |= bits(hash);
    }
  }

  int width() {
    return width;
  }

  /**
   * Returns the first byte from {@code from} on at which {@code length} bytes that the text holds
   * may start, or a byte too close to {@code to} for that.
   */
  int firstPossibleStart(byte[] bytes, int from, int to, int length, Checkpoint checkpoint) {
    int start = from;
    while (start <= to - length) {
      checkpoint.spend(4);
      // A window that the text lacks rules out every start up to it, so the last is tried first.
      int window = start + length - width;
      for (int tried = 1; mayHold(bytes, window); tried++) {
        if (window == start || tried == MAX_TRIES) {
          return start;
        }
        window = Math.max(start, window - width);
      }
      start = window + 1;
    }
    return start;
  }

  private boolean mayHold(byte[] bytes, int at) {
    long hash = hash(bytes, at);
    return (~blocks[block(hash)] & bits(hash)) == 0;
  }

  private long hash(byte[] bytes, int at) {
    long head = 0;
    long tail = 0;
    if (width >= Long.BYTES) {
      head = (long) BitUtil.VH_LE_LONG.get(bytes, at);
      tail = (long) BitUtil.VH_LE_LONG.get(bytes, at + width - Long.BYTES);
    } else {
      for (int i = 0; i < width; i++) {
        head = (head << Byte.SIZE) | (bytes[at + i] & 0xFF);
      }
    }
    long mixed = head * 0x9E3779B97F4A7C15L + tail;
    return (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  private int block(long hash) {
    return (int) (hash >>> 43) & (blocks.length - 1);
  }

  private static long bits(long hash) {
    return (1L << (hash >>> 37)) | (1L << (hash >>> 31));
  }

  long ramBytesUsed() {
    return RamUsageEstimator.sizeOf(blocks);
  }
}
