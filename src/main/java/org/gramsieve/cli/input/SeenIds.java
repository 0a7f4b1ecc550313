package org.gramsieve.cli.input;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Notices repeated ids among millions, by keeping a 64-bit hash of each in an open-addressed table.
 * A collision would cost one needless warning.
 */
final class SeenIds {
  private long[] table = new long[64];
  private int size;

  /** Returns false if the id was added before. */
  boolean add(String id) {
    BytesRef bytes = new BytesRef(id);
    long high = StringHelper.murmurhash3_x86_32(bytes, 1);
    long low = Integer.toUnsignedLong(StringHelper.murmurhash3_x86_32(bytes, 2));
    long hash = (high << 32) | low | 1; // 0 marks a free slot
    if (!insert(table, hash)) {
      return false;
    }
    if (++size > table.length / 4 * 3) {
      long[] larger = new long[table.length * 2];
      for (long old : table) {
        if (old != 0) {
          insert(larger, old);
        }
      }
      table = larger;
    }
    return true;
  }

  private static boolean insert(long[] table, long hash) {
    int mask = table.length - 1;
    int slot = (int) (hash >>> 32) & mask;
    for (; table[slot] != 0; slot = (slot + 1) & mask) {
      if (table[slot] == hash) {
        return false;
      }
    }
    table[slot] = hash;
    return true;
  }
}
