package org.gramsieve.match.keyword;

import java.util.Arrays;

/**
 * Maps a few of very many keywords to a {@code long} each. Its memory, and the time to clear it,
 * follow the number of entries and not that of the keywords. Entries are numbered as they come.
 */
final class SparseLongMap {
  /** The entry of a key that has none. */
  static final int ABSENT = -1;

  /** An entry's number plus one, or 0 in a free slot. At most half of the slots are in use. */
  private int[] slots = new int[8];

  private int[] keys = new int[4];
  private long[] values = new long[4];
  private int size;

  int size() {
    return size;
  }

  /** Returns the entry of this key, or {@link #ABSENT}. */
  int find(int key) {
    return slots[slotOf(key)] - 1;
  }

  /** Adds a key that is absent. */
  void add(int key, long value) {
    if (size == keys.length) {
      grow();
    }
    keys[size] = key;
    values[size] = value;
    slots[slotOf(key)] = ++size;
  }

  int key(int entry) {
    return keys[entry];
  }

  long value(int entry) {
    return values[entry];
  }

  void setValue(int entry, long value) {
    values[entry] = value;
  }

  void clear() {
    // Newest first: the way to a key leads only past older ones.
    while (size > 0) {
      slots[slotOf(keys[--size])] = 0;
    }
  }

  private int slotOf(int key) {
    int mask = slots.length - 1;
    int slot = (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size);
    values = Arrays.copyOf(values, 2 * size);
    slots = new int[4 * size];
    for (int entry = 0; entry < size; entry++) {
      slots[slotOf(keys[entry])] = entry + 1;
    }
  }
}
