package org.gramsieve.analysis;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.Checkpoint;
import org.gramsieve.match.Unicode;
import org.gramsieve.match.Utf8;

/**
 * Applies a {@link StandardFolding} to one text, a chunk at a time, in three gears. An {@link
 * AsciiLoop} folds the chunk's ASCII, which is then copied from one stop to the next: a stop is
 * repeated white space, or any other character. Most of those take one table lookup. The rest are
 * folded as clusters, after taking back the character before them, which they may join.
 */
final class FoldingPass {
  private static final int CHUNK = 1024;

  private final StandardFolding settings;
  private final String text;
  private final boolean strip;
  private final Checkpoint checkpoint;
  private final OffsetMap.Builder offsets = new OffsetMap.Builder();

  // The current chunk, as the ASCII loop leaves it.
  private final char[] chars;
  private final byte[] ascii;
  private final long[] spaces;
  private final long[] stops;

  private byte[] out;
  private int length;
  private boolean allAscii = true;

  /** Where the last cluster ended in the text. Nothing before it is ever taken back. */
  private int settled;

  FoldingPass(StandardFolding settings, String text, boolean strip, Checkpoint checkpoint) {
    this.settings = settings;
    this.text = text;
    this.strip = strip;
    this.checkpoint = checkpoint;
    int blocks = Math.min(text.length(), CHUNK) / Long.SIZE + 1; // with room for an end mark
    chars = new char[blocks * Long.SIZE];
    ascii = new byte[blocks * Long.SIZE];
    spaces = new long[blocks];
    stops = new long[blocks];
    out = new byte[text.length()];
  }

  FoldedText run() {
    for (int at = 0; at < text.length(); ) {
      int count = Math.min(CHUNK, text.length() - at);
      checkpoint.spend(count);
      scan(at, count);
      at += foldChunk(at, count);
    }
    if (strip && length > 0 && out[length - 1] == ' ') {
      length--;
      offsets.dropLastUnit(text.length());
    }
    return new FoldedText(out, length, offsets.build(out, allAscii ? 0 : length, text.length()));
  }

  /** Fills the chunk's arrays, in which the position {@code count} is a stop and no space. */
  private void scan(int base, int count) {
    text.getChars(base, base + count, chars, 0);
    AsciiLoop.BEST.fold(chars, count, !settings.caseSensitive(), ascii, spaces, stops);
    int last = count / Long.SIZE;
    spaces[last] &= (1L << count) - 1;
    stops[last] |= 1L << count;
    long carry = 0;
    for (int i = 0; i <= last; i++) {
      stops[i] |= spaces[i] & ((spaces[i] << 1) | carry);
      carry = spaces[i] >>> (Long.SIZE - 1);
    }
  }

  /** Returns the number of characters folded, which is more than count if a cluster runs on. */
  private int foldChunk(int base, int count) {
    int at = 0;
    while (at < count) {
      if (chars[at] >= 0x80) {
        at = foldOthers(base, at, count);
        continue;
      }
      if (ascii[at] == ' ' && endsInSpace()) {
        int end = nextBit(spaces, -1L, at);
        offsets.joinOriginal(base + at, base + end);
        at = end;
      }
      int stop = nextBit(stops, 0, at);
      reserve(stop - at, base + at);
      System.arraycopy(ascii, at, out, length, stop - at);
      length += stop - at;
      at = stop;
    }
    return at;
  }

  /** Folds characters that are not ASCII, and lone ones that are, such as spaces between words. */
  private int foldOthers(int base, int from, int count) {
    allAscii = false;
    ClusterCache cache = ClusterCache.of(settings);
    for (int at = from; at < count; at++) {
      char c = chars[at];
      int entry;
      if (c >= 0x80) {
        entry = cache.character(c);
        if (entry == ClusterCache.NOT_SIMPLE) {
          return foldCluster(takeBack(base + at), cache) - base;
        }
      } else if (chars[at + 1] >= 0x80) {
        entry = (1 << 24) | ascii[at];
      } else {
        return at;
      }
      reserve(Integer.BYTES, base + at);
      BitUtil.VH_LE_INT.set(out, length, entry);
      length += entry >>> 24;
    }
    return count;
  }

  /** Undoes the character before this offset if something may join it; returns where to go on. */
  private int takeBack(int offset) {
    int c = text.codePointAt(offset);
    if (offset == settled || !(Unicode.isJoining(c) || ClusterRules.isInvisible(c))) {
      return offset;
    }
    if (!offsets.isJoined(offset - 1)) {
      length = Utf8.back(out, length, 1, 0);
    }
    return offset - 1;
  }

  /** Folds the next cluster, with any invisible characters before it, and returns its end. */
  private int foldCluster(int from, ClusterCache cache) {
    int start = from;
    while (start < text.length() && ClusterRules.isInvisible(text.charAt(start))) {
      start++;
    }
    if (start == text.length()) {
      offsets.drop(from, start);
      return start;
    }
    int end = clusterEnd(start);
    byte[] folded = cache.cluster(text, start, end, checkpoint);
    int skipped = folded[0] == ' ' && endsInSpace() ? 1 : 0;
    int added = folded.length - skipped;
    if (skipped == 0) {
      offsets.drop(from, start);
    } else {
      // The space before reaches to the end of this cluster, of which there may be more: an accent.
      offsets.joinOriginal(from, added == 0 ? start + 1 : start);
      if (added > 0) {
        offsets.startInsidePrevious(start);
      }
    }
    offsets.joinOriginal(start + 1, end);
    reserve(added, start);
    System.arraycopy(folded, skipped, out, length, added);
    offsets.joinFolded(length + 1, length + added);
    length += added;
    settled = end;
    checkpoint.spend(10L * (end - from));
    return end;
  }

  private int clusterEnd(int start) {
    int end = start + Character.charCount(text.codePointAt(start));
    for (int at = end; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (Unicode.isJoining(c)) {
        end = at;
      } else if (!ClusterRules.isInvisible(c)) {
        break;
      }
    }
    return end;
  }

  /** Returns whether a space that came next would be dropped. */
  private boolean endsInSpace() {
    return length == 0 ? strip : out[length - 1] == ' ';
  }

  private void reserve(int bytes, int offset) {
    if (bytes > out.length - length) {
      grow((long) length + bytes, offset);
    }
  }

  /** Expects the rest of the text to grow as it has so far, so that one copy is mostly enough. */
  private void grow(long needed, int offset) {
    if (needed > ArrayUtil.MAX_ARRAY_LENGTH) {
      throw new IllegalArgumentException(
          "a text of " + text.length() + " characters folds to more than 2 GB; split it up");
    }
    long rest = (text.length() - offset) * Math.min(needed, 3L * offset) / Math.max(1, offset);
    long size = needed + rest + needed / 16 + Long.BYTES;
    out = Arrays.copyOf(out, (int) Math.min(size, ArrayUtil.MAX_ARRAY_LENGTH));
  }

  /** Returns the first position from {@code at} on whose bit differs from those of {@code skip}. */
  private static int nextBit(long[] bits, long skip, int at) {
    int index = at >>> 6;
    long word = (bits[index] ^ skip) & (-1L << at);
    while (word == 0) {
      word = bits[++index] ^ skip;
    }
    return index * Long.SIZE + Long.numberOfTrailingZeros(word);
  }
}
