package org.gramsieve.analysis.fold;

import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what {@link ClusterRules} made of characters and short clusters. It fills as it is
 * used, so nothing is computed at start-up. Threads share it without locks: every slot holds an int
 * or an immutable object, and a thread that misses another's write only repeats its work.
 */
final class ClusterCache {
  /** The {@link #character} entry of one that must be folded as a {@link #cluster}. */
  static final int NOT_SIMPLE = -1;

  /**
   * Set in the {@link #character} entry of one that folds to an {@linkplain Unicode#isUnspaced
   * unspaced} one.
   */
  static final int UNSPACED = 1 << 26;

  private static final int CLUSTER_BITS = 13;
  private static final int CHARS_IN_KEY = Long.SIZE / Character.SIZE;
  private static final @Nullable ClusterCache[] BY_SETTINGS =
      new ClusterCache[4 * StandardFolding.MAX_VERSION];

  private record Entry(long key, byte[] folded) {}

  private final StandardFolding settings;
  private final int[] characters = new int[Character.MAX_VALUE + 1];
  private final @Nullable Entry[] clusters = new Entry[1 << CLUSTER_BITS];

  private ClusterCache(StandardFolding settings) {
    this.settings = settings;
  }

  static ClusterCache of(StandardFolding settings) {
    int slot =
        4 * (settings.version() - 1)
            + (settings.caseSensitive() ? 1 : 0)
            + (settings.ignoreAccents() ? 2 : 0);
    ClusterCache cache = BY_SETTINGS[slot];
    if (cache == null) {
      cache = new ClusterCache(settings);
      BY_SETTINGS[slot] = cache;
    }
    return cache;
  }

  /**
   * Returns the folding of a simple character: one that starts a cluster, and by itself folds to
   * one code point, which is no space unless the character is ASCII. The low three bytes are its
   * UTF-8, first byte lowest, and {@link #byteCount} gives their number.
   */
  int character(char c) {
    int entry = characters[c];
    if (entry == 0) {
      entry = pack(c);
      characters[c] = entry;
    }
    return entry;
  }

  static int byteCount(int entry) {
    return (entry >>> 24) & 3;
  }

  /** Returns the folding of the cluster {@code text[start, end)}, which must not be changed. */
  byte[] cluster(String text, int start, int end, Checkpoint checkpoint) {
    if (end - start > CHARS_IN_KEY) {
      return ClusterRules.fold(text.substring(start, end), settings, checkpoint);
    }
    // The key packs the characters, the first lowest. No later one can be U+0000, so clusters of
    // different lengths never share a key.
    long key = 0;
    for (int at = end - 1; at >= start; at--) {
      key = (key << Character.SIZE) | text.charAt(at);
    }
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - CLUSTER_BITS));
    Entry entry = clusters[slot];
    if (entry == null || entry.key != key) {
      entry = new Entry(key, ClusterRules.fold(text.substring(start, end), settings, checkpoint));
      clusters[slot] = entry;
    }
    return entry.folded;
  }

  private int pack(char c) {
    if (Character.isSurrogate(c)
        || Unicode.isJoining(c)
        || ClusterRules.isInvisible(c, settings.version())) {
      return NOT_SIMPLE;
    }
    byte[] folded = ClusterRules.fold(String.valueOf(c), settings, Checkpoint.never());
    boolean single = folded.length <= 3 && Utf8.count(folded, 0, folded.length) == 1;
    if (!single || (folded[0] == ' ' && c >= 0x80)) {
      return NOT_SIMPLE;
    }
    int entry = folded.length << 24;
    for (int i = 0; i < folded.length; i++) {
      entry |= (folded[i] & 0xFF) << (i * Byte.SIZE);
    }
    return Unicode.isUnspaced(Utf8.codePointAt(folded, 0, folded.length))
        ? entry | UNSPACED
        : entry;
  }
}
