package org.gramsieve.cli.input;

/**
 * Notices repeated ids among millions, by keeping a 64-bit hash of each in an open-addressed table.
 * A collision would cost one needless warning.
 */
final class SeenIds {
  /** 2^64 over the golden ratio: an odd multiplier that spreads each bit over all above it. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private long[] table = new long[64];
  private int size;

  /** Returns false if the id was added before. */
  boolean add(String id) {
    long hash = hash(id) | 1; // 0 marks a free slot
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

  /** Lucene's Murmur hash has 32 bits, and ids that collide under one seed do under another. */
  private static long hash(String id) {
    long hash = id.length();
    for (int i = 0; i <= id.length(); i++) {
      hash = (hash + (i < id.length() ? id.charAt(i) : 0)) * GOLDEN_RATIO;
      hash ^= hash >>> 29;
    }
    return hash;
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
