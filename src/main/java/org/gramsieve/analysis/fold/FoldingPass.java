package org.gramsieve.analysis.fold;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Unicode;
import org.gramsieve.match.text.Utf8;

/**
 * Applies a {@link StandardFolding} to one text, a chunk at a time, in three ways. An {@link
 * AsciiLoop} folds the chunk's ASCII, which is then copied in blocks, less repeated white space.
 * Most other characters take one table lookup. The rest are folded as clusters, after taking back
 * the character before them, which they may join. {@link Deletions} then applies the rules that
 * look beyond one cluster.
 */
final class FoldingPass {
  private static final int CHUNK = 1024;
  private static final int BLOCK = Long.SIZE;

  private final StandardFolding settings;
  private final String text;
  private final boolean strip;
  private final Checkpoint checkpoint;
  private final OffsetMap.Builder offsets;

  // The current chunk, as the ASCII loop leaves it.
  private final char[] chars;
  private final byte[] ascii;
  private final long[] spaces;
  private final long[] others;

  /** The folded text. There is room for a block after it, so loops may write past its end. */
  private byte[] out;

  private int length;

  /** The folded text is all ASCII from this byte on. */
  private int asciiFrom;

  /** The offset at which the last cluster ended. {@link #takeBack} undoes nothing before it. */
  private int settled;

  /** False as long as the folded text is sure to hold no script that is written without spaces. */
  private boolean mayHoldUnspaced;

  FoldingPass(StandardFolding settings, String text, boolean strip, Checkpoint checkpoint) {
    this.settings = settings;
    this.text = text;
    this.strip = strip;
    this.checkpoint = checkpoint;
    offsets = new OffsetMap.Builder(text.length());
    int blocks = (Math.min(text.length(), CHUNK) + BLOCK - 1) / BLOCK;
    chars = new char[blocks * BLOCK];
    ascii = new byte[(blocks + 1) * BLOCK];
    spaces = new long[blocks];
    others = new long[blocks];
    out = new byte[checkedSize((long) text.length() + BLOCK)];
  }

  FoldedText run() {
    for (int at = 0; at < text.length(); ) {
      int count = Math.min(CHUNK, text.length() - at);
      checkpoint.spend(count);
      at += foldChunk(at, count);
    }
    if (strip && length > 0 && out[length - 1] == ' ') {
      length--;
      offsets.dropLastUnit(text.length());
    }
    FoldedText folded = offsets.finish(out, length, Math.min(asciiFrom, length), text.length());
    if (settings.ignoreSeparators()) {
      return Deletions.withoutSeparators(folded, checkpoint);
    }
    return settings.version() > 1 && mayHoldUnspaced
        ? Deletions.withoutSpacesInUnspacedScripts(folded, checkpoint)
        : folded;
  }

  /** Returns the number of characters folded, which is more than count if a cluster runs on. */
  private int foldChunk(int base, int count) {
    text.getChars(base, base + count, chars, 0);
    AsciiLoop.BEST.fold(chars, count, !settings.caseSensitive(), ascii, spaces, others);
    for (int i = 0; i < others.length; i++) {
      // A lone ASCII character, such as a space between Greek words, is not worth a change of loop.
      others[i] |= (others[i] << 1) & (others[i] >>> 1);
    }
    int at = 0;
    while (at < count) {
      if (chars[at] < 0x80) {
        int end = nextBit(others, 0, at + 1, count);
        copyAscii(base, at, end);
        at = end;
      } else {
        at = foldOthers(base, at, nextBit(others, -1L, at + 1, count));
        asciiFrom = length;
      }
    }
    return at;
  }

  /** Copies folded ASCII to the output, but for each space that follows a space. */
  private void copyAscii(int base, int from, int to) {
    reserve(to - from, base + from);
    long afterSpace = endsInSpace() ? 1 : 0;
    int end = length;
    for (int at = from; at < to; at += BLOCK) {
      long all = GrowingBits.lowest(to - at);
      long space = GrowingBits.window(spaces, at) & all;
      long repeated = space & ((space << 1) | afterSpace);
      afterSpace = space >>> (BLOCK - 1);
      if (repeated != 0) {
        offsets.joinOriginalBits(base + at, repeated);
      }
      for (long kept = all & ~repeated; kept != 0; ) {
        int start = Long.numberOfTrailingZeros(kept);
        long carried = kept + Long.lowestOneBit(kept); // clears the run, and sets the bit after it
        // A whole block is cheaper to copy than a part; the next copy overwrites the excess.
        AsciiLoop.BEST.copyBlock(ascii, at + start, out, end);
        end += Long.numberOfTrailingZeros(carried) - start;
        kept &= carried;
      }
    }
    length = end;
  }

  /** Folds simple characters up to a limit, or up to and including a cluster; returns how far. */
  private int foldOthers(int base, int from, int limit) {
    ClusterCache cache = ClusterCache.of(settings);
    reserve(3 * (limit - from), base + from);
    byte[] bytes = out;
    int end = length;
    int at = from;
    int seen = 0;
    for (; at < limit; at++) {
      int entry = cache.character(chars[at]);
      if (entry == ClusterCache.NOT_SIMPLE) {
        break;
      }
      BitUtil.VH_LE_INT.set(bytes, end, entry);
      end += ClusterCache.byteCount(entry);
      seen |= entry;
    }
    mayHoldUnspaced |= (seen & ClusterCache.UNSPACED) != 0;
    length = end;
    return at == limit ? at : foldCluster(takeBack(base + at), cache) - base;
  }

  /**
   * If the character at this offset may join the one before, removes that one's folding from the
   * output. Returns the offset at which the cluster starts.
   */
  private int takeBack(int offset) {
    int c = text.codePointAt(offset);
    if (offset == settled
        || !(Unicode.isJoining(c) || ClusterRules.isInvisible(c, settings.version()))) {
      return offset;
    }
    if (!offsets.isJoined(offset - 1)) {
      length = Utf8.back(out, length, 1, 0);
    }
    return offset - 1;
  }

  /** Folds the next cluster, with any dropped characters before it, and returns its end. */
  private int foldCluster(int from, ClusterCache cache) {
    int start;
    int end = from;
    byte[] folded;
    do {
      start = firstVisible(end);
      if (start == text.length()) {
        offsets.drop(from, start);
        return start;
      }
      end = clusterEnd(start);
      folded = cache.cluster(text, start, end, checkpoint);
    } while (folded.length == 0);
    int skipped = folded[0] == ' ' && endsInSpace() ? 1 : 0;
    int added = folded.length - skipped;
    if (skipped == 0) {
      offsets.drop(from, start);
    } else {
      // The cluster starts with a space, which joins the space before it. If the cluster also has
      // an
      // accent, that becomes a unit of its own, and the space extends to its end.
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
    mayHoldUnspaced |= added >= 3; // no such character is shorter in UTF-8
    settled = end;
    checkpoint.spend(10L * (end - from));
    return end;
  }

  private int firstVisible(int from) {
    int at = from;
    while (at < text.length()
        && ClusterRules.isInvisible(text.codePointAt(at), settings.version())) {
      at = ClusterRules.skipInvisible(text, at, settings.version());
    }
    return at;
  }

  private int clusterEnd(int start) {
    int end = start + Character.charCount(text.codePointAt(start));
    for (int at = end; at < text.length(); ) {
      int c = text.codePointAt(at);
      if (Unicode.isJoining(c)) {
        at += Character.charCount(c);
        end = at;
      } else if (ClusterRules.isInvisible(c, settings.version())) {
        at = ClusterRules.skipInvisible(text, at, settings.version());
      } else {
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
    if (bytes > out.length - BLOCK - length) {
      grow((long) length + bytes + BLOCK, offset);
    }
  }

  /** Expects the rest of the text to grow as it has so far, so that one copy is mostly enough. */
  private void grow(long needed, int offset) {
    long rest = (text.length() - offset) * Math.min(length, 3L * offset) / Math.max(1, offset);
    long size = checkedSize(needed) + rest + needed / 32;
    out = Arrays.copyOf(out, (int) Math.min(size, ArrayUtil.MAX_ARRAY_LENGTH));
  }

  private int checkedSize(long bytes) {
    if (bytes > ArrayUtil.MAX_ARRAY_LENGTH - CHUNK) {
      throw new IllegalArgumentException(
          "a text of " + text.length() + " characters folds to 2 GB or more; split it up");
    }
    return (int) bytes;
  }

  /**
   * Returns the first position from {@code at} on whose bit is set, or clear if {@code skip} is -1
   * rather than 0. Returns {@code limit} if there is none before it.
   */
  private static int nextBit(long[] bits, long skip, int at, int limit) {
    long mask = -1L << at;
    for (int index = at >>> 6; index * Long.SIZE < limit; index++, mask = -1L) {
      long unlike = (bits[index] ^ skip) & mask;
      if (unlike != 0) {
        return Math.min(limit, index * Long.SIZE + Long.numberOfTrailingZeros(unlike));
      }
    }
    return limit;
  }
}
