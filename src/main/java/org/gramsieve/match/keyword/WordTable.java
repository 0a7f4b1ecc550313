package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.RamUsageEstimator;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.text.Slice;

/**
 * Numbers distinct words in the order in which they come. Unlike Lucene's {@code BytesRefHash} it
 * keeps them as one text, with a space after each, which a matcher can scan. Threads may share a
 * table once nothing more is added.
 */
final class WordTable {
  static final int ABSENT = -1;

  private static final int FIRST_SLOTS = 16;

  private byte[] bytes = new byte[0];
  private int[] starts = {0};
  private int size;

  /** Open addressing, at most half full. A slot holds a word's number plus one, or 0. */
  private int[] slots = new int[FIRST_SLOTS];

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    slots = new int[FIRST_SLOTS];
  }

  /** Returns the number of a word, or {@link #ABSENT}. */
  int find(byte[] word, int from, int to) {
    return slots[slotOf(word, from, to)] - 1;
  }

  /** Returns the number of a word, which is the former size if the word is new. */
  int add(byte[] word, int from, int to) {
    int slot = slotOf(word, from, to);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    int end = starts[size] + to - from;
    bytes = ArrayUtil.grow(bytes, end + 1);
    System.arraycopy(word, from, bytes, starts[size], to - from);
    bytes[end] = ' ';
    starts = ArrayUtil.grow(starts, size + 2);
    starts[++size] = end + 1;
    slots[slot] = size;
    if (2 * size > slots.length) {
      slots = new int[4 * slots.length];
      for (int known = 0; known < size; known++) {
        slots[slotOf(bytes, start(known), end(known))] = known + 1;
      }
    }
    return size - 1;
  }

  private int slotOf(byte[] word, int from, int to) {
    int mask = slots.length - 1;
    int slot =
        StringHelper.murmurhash3_x86_32(word, from, to - from, StringHelper.GOOD_FAST_HASH_SEED)
            & mask;
    while (slots[slot] != 0
        && !Arrays.equals(bytes, start(slots[slot] - 1), end(slots[slot] - 1), word, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Returns all words as one text. */
  Slice text() {
    return Slice.of(bytes, starts[size]);
  }

  /** Returns the byte of the {@link #text} at which a word starts. */
  int start(int word) {
    return starts[word];
  }

  int end(int word) {
    return starts[word + 1] - 1;
  }

  /** Returns the word that this byte of the {@link #text} is in, or stands just after. */
  int wordAt(int at) {
    int found = Arrays.binarySearch(starts, 0, size, at);
    return found < 0 ? -found - 2 : found;
  }

  /** Returns the words as needles, which share this table's bytes. */
  ByteStrings needles() {
    int[] ends = new int[size];
    Arrays.setAll(ends, this::end);
    return new ByteStrings(bytes, Arrays.copyOf(starts, size), ends);
  }

  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.sizeOf(bytes)
        + RamUsageEstimator.sizeOf(starts)
        + RamUsageEstimator.sizeOf(slots);
  }
}
