package org.gramsieve.index;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;

/**
 * The distinct terms of one document, each with the mask of the parts that hold it.
 *
 * <p>A term of a gram has at most 16 bytes, so it is kept as two {@code long}s, which makes this
 * table several times as fast as a {@code BytesRefHash}. Zeros fill the rest; since a term's length
 * follows from its head, they cannot make two terms look alike.
 */
final class GramMasks implements DocumentTerms {
  /** An IndexWriter's pool of terms ends at 2 GB, and overflowing it closes the writer. */
  private static final int MAX_TERMS = 40_000_000;

  private final byte[] scratch = new byte[2 * MAX_TERM_BYTES];

  /** Open addressing: a term's number plus one, or 0. */
  private int[] slots;

  /** The two longs of each term. */
  private long[] packed;

  private byte[] lengths;
  private int[] masks;
  private int size;

  GramMasks(int grams) {
    int capacity = Math.max(1, Math.min(grams, 4096));
    slots = new int[Integer.highestOneBit(capacity) * 4];
    packed = new long[2 * capacity];
    lengths = new byte[capacity];
    masks = new int[capacity];
  }

  /** Adds a gram's term, from a buffer that has room for the longest. */
  void add(char[] term, int length, int mask) {
    long low;
    long high = 0;
    if ((term[0] | term[1] | term[2]) < 0x80) {
      // A tail is ASCII too, and has four characters at most.
      low = term[0] | term[1] << 8 | term[2] << 16 | term[3] << 24;
      low |= (long) term[4] << 32 | (long) term[5] << 40 | (long) term[6] << 48;
      low &= (1L << (Byte.SIZE * length)) - 1;
    } else {
      Arrays.fill(scratch, 0, MAX_TERM_BYTES, (byte) 0);
      length = UnicodeUtil.UTF16toUTF8(term, 0, length, scratch);
      low = (long) BitUtil.VH_LE_LONG.get(scratch, 0);
      high = (long) BitUtil.VH_LE_LONG.get(scratch, Long.BYTES);
    }
    int slot = slotOf(low, high);
    if (slots[slot] != 0) {
      masks[slots[slot] - 1] |= mask;
      return;
    }
    if (size == MAX_TERMS) {
      throw new IllegalArgumentException(
          "the document has more than "
              + MAX_TERMS
              + " distinct grams; split it among several documents, or use a smaller gram size");
    }
    if (size == masks.length) {
      masks = ArrayUtil.growExact(masks, size + size / 2 + 1);
      lengths = ArrayUtil.growExact(lengths, masks.length);
      packed = ArrayUtil.growExact(packed, 2 * masks.length);
    }
    packed[2 * size] = low;
    packed[2 * size + 1] = high;
    lengths[size] = (byte) length;
    masks[size] = mask;
    slots[slot] = ++size;
    if (2 * size > slots.length) {
      slots = new int[2 * slots.length];
      for (int id = 0; id < size; id++) {
        slots[slotOf(packed[2 * id], packed[2 * id + 1])] = id + 1;
      }
    }
  }

  private int slotOf(long low, long high) {
    long hash = (low + high * 0xC2B2AE3D27D4EB4FL) * 0x9E3779B97F4A7C15L;
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1L));
    for (int id = slots[slot] - 1;
        id >= 0 && (packed[2 * id] != low || packed[2 * id + 1] != high);
        id = slots[slot] - 1) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Returns the sum of the masks, which is the sum of the document's term frequencies. */
  long sum() {
    long sum = 0;
    for (int id = 0; id < size; id++) {
      sum += masks[id];
    }
    return sum;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void term(int id, BytesRef into) {
    BitUtil.VH_LE_LONG.set(into.bytes, 0, packed[2 * id]);
    BitUtil.VH_LE_LONG.set(into.bytes, Long.BYTES, packed[2 * id + 1]);
    into.length = lengths[id];
  }

  @Override
  public int mask(int id) {
    return masks[id];
  }
}
