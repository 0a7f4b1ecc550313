package org.gramsieve.match.approximate;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.approximate.PieceMarker.Needle;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/**
 * Finds any number of pieces in one pass that skips most of the text. If each piece holds s grams
 * of q bytes in a row, it is enough to look up one in s grams of the text in a table of those.
 * Immutable.
 */
final class PieceSampler {
  private static final int SAMPLES_IN_A_BATCH = 512;

  private final Needle[] needles;
  private final int stride;

  /** Hashes the bytes of a gram, and pushes the rest of its word out at the top. */
  private final long multiplier;

  private final int shift;

  /** For each hash, the complement of its first entry, or 0. An entry is a gram of a needle. */
  private final int[] table;

  /** For each entry, the complement of the next with its hash, or 0. */
  private final int[] chains;

  PieceSampler(List<Needle> pieces) {
    needles = pieces.toArray(new Needle[0]);
    int shortest = Integer.MAX_VALUE;
    for (Needle needle : needles) {
      shortest = Math.min(shortest, needle.bytes().length);
    }
    int gram = gramBytes(shortest);
    stride = shortest - gram + 1;
    multiplier = 0x9E3779B97F4A7C15L << (Long.SIZE - Byte.SIZE * gram);
    chains = new int[needles.length * stride];
    table = new int[Math.min(1 << 16, Math.max(16, Integer.highestOneBit(chains.length)) << 7)];
    shift = Long.numberOfLeadingZeros(table.length - 1L);
    for (int entry = 0; entry < chains.length; entry++) {
      int slot = slot(word(needles[entry / stride].bytes(), entry % stride));
      chains[entry] = table[slot];
      table[slot] = ~entry;
    }
  }

  /** A longer gram is found less often in vain, and a shorter one allows a longer stride. */
  private static int gramBytes(int shortestPiece) {
    return Math.min(Math.min(shortestPiece, Long.BYTES), Math.max(3, (shortestPiece + 1) / 2));
  }

  /** Returns about how long pieces of this many bytes take for each byte of text. */
  static double nanosPerByte(int shortestPiece) {
    return 0.1 + 1.1 / (shortestPiece - gramBytes(shortestPiece) + 1);
  }

  /** Returns a marker for one thread. */
  PieceMarker marker(Checkpoint checkpoint) {
    int[] found = new int[SAMPLES_IN_A_BATCH];
    return (text, first, end, marks) -> mark(text, first, end, marks, found, checkpoint);
  }

  private void mark(
      Slice text, int first, int end, long[] marks, int[] found, Checkpoint checkpoint) {
    byte[] bytes = text.bytes;
    int at = needles[0].firstStart(text, first);
    int last = Math.min(text.to - 1, end - 2 + needles[needles.length - 1].offset() + stride);
    for (int lastWord = Math.min(last, bytes.length - Long.BYTES); at <= lastWord; ) {
      int samples = Math.min(SAMPLES_IN_A_BATCH, (lastWord - at) / stride + 1);
      int count = sample(bytes, at, samples, found);
      for (int f = 0; f < count; f++) {
        checkpoint.spend(markPiecesAt(text, found[f], first, end, marks));
      }
      at += samples * stride;
    }
    for (; at <= last; at += stride) {
      checkpoint.spend(markPiecesAt(text, at, first, end, marks));
    }
  }

  /**
   * Lists the samples that the table knows. Each is written, and kept by counting it: no branch.
   */
  private int sample(byte[] text, int at, int samples, int[] found) {
    int count = 0;
    for (int s = 0; s < samples; s++, at += stride) {
      found[count] = at;
      count += table[slot((long) BitUtil.VH_LE_LONG.get(text, at))] >>> 31;
    }
    return count;
  }

  /** Returns the work that it took, which on periodic text grows with the number of pieces. */
  private long markPiecesAt(Slice text, int at, int first, int end, long[] marks) {
    long work = 0;
    for (int link = table[slot(word(text.bytes, at))]; link != 0; link = chains[~link]) {
      Needle needle = needles[~link / stride];
      int start = at - ~link % stride;
      if (start >= needle.firstStart(text, first)
          && start <= needle.lastStart(text, end)
          && standsAt(needle.bytes(), text.bytes, start)) {
        int bit = start - needle.offset() - first;
        marks[bit >>> 6] |= 1L << bit;
      }
      work += 8;
    }
    return work;
  }

  private static boolean standsAt(byte[] needle, byte[] text, int start) {
    return Arrays.equals(needle, 0, needle.length, text, start, start + needle.length);
  }

  private int slot(long word) {
    return (int) ((word * multiplier) >>> shift) & (table.length - 1);
  }

  /** Returns the eight bytes from this one on, with zeros past the end of the array. */
  private static long word(byte[] bytes, int at) {
    if (at <= bytes.length - Long.BYTES) {
      return (long) BitUtil.VH_LE_LONG.get(bytes, at);
    }
    long word = 0;
    for (int i = bytes.length - 1; i >= at; i--) {
      word = (word << Byte.SIZE) | (bytes[i] & 0xFF);
    }
    return word;
  }
}
