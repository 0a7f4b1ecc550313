package org.gramsieve.match.approximate;

import org.apache.lucene.util.BitUtil;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/**
 * Myers' bit-vector algorithm, with Hyyrö's term for swaps: a column of the edit-distance table,
 * for a pattern of up to 64 code points, is kept as two longs whose bits say where it rises and
 * falls. A code point of text then costs a dozen operations and no branch, whatever k is, which
 * makes this the cheapest way to dismiss a window.
 */
final class Myers implements Screen {
  static final int MAX_CODE_POINTS = Long.SIZE;

  private static final int MIN_SLOTS = 256;

  private final int length;
  private final long swaps;

  /** For each character, the rows that hold it. The pattern ends in the top bit. */
  private final long[] asciiRows = new long[128];

  private final int[] otherKeys;
  private final long[] otherRows;

  Myers(int[] pattern, boolean swaps) {
    this(pattern, new int[0][], swaps);
  }

  /** Lets each of the first rows take some further code points for its own. */
  Myers(int[] pattern, int[][] lookalikes, boolean swaps) {
    this.length = pattern.length;
    this.swaps = swaps ? -1L : 0;
    int keys = length;
    for (int[] others : lookalikes) {
      keys += others.length;
    }
    otherKeys = new int[Math.max(MIN_SLOTS, BitUtil.nextHighestPowerOfTwo(2 * keys))];
    otherRows = new long[otherKeys.length];
    for (int row = 0; row < length; row++) {
      add(row, pattern[row]);
    }
    for (int row = 0; row < lookalikes.length; row++) {
      for (int codePoint : lookalikes[row]) {
        add(row, codePoint);
      }
    }
  }

  private void add(int row, int codePoint) {
    long bit = 1L << (Long.SIZE - length + row);
    if (codePoint < asciiRows.length) {
      asciiRows[codePoint] |= bit;
    } else {
      int slot = slot(codePoint);
      otherKeys[slot] = codePoint;
      otherRows[slot] |= bit;
    }
  }

  private int slot(int codePoint) {
    int slot = codePoint & (otherKeys.length - 1);
    while (otherKeys[slot] != 0 && otherKeys[slot] != codePoint) {
      slot = (slot + 1) & (otherKeys.length - 1);
    }
    return slot;
  }

  @Override
  public boolean scan(
      byte[] text, int from, int to, int k, int enough, Ends ends, Checkpoint checkpoint) {
    checkpoint.spend(to - from);
    // The unused low rows neither rise nor fall, so they act as the table's row of zeros. They
    // must read as matches, or they would count edits of their own.
    long unused = ~(-1L << (Long.SIZE - length));
    long rises = ~unused;
    long falls = 0;
    long same = -1L;
    long previous = 0;
    int distance = length;
    int least = k + 1;
    // The distance falls by one a code point at most, so the last few often cannot matter.
    for (int at = from; at < to && distance - k <= to - at; at++) {
      byte lead = text[at];
      long rows;
      if (lead >= 0) {
        rows = asciiRows[lead];
      } else if (Utf8.isContinuation(lead)) {
        continue;
      } else {
        rows = otherRows[slot(Utf8.codePointAt(text, at, text.length))];
      }
      long swapped = ((~same & rows) << 1) & previous & swaps;
      previous = rows;
      same = (((rows & rises) + rises) ^ rises) | (rows | unused | falls | swapped);
      long up = falls | ~(same | rises);
      long down = same & rises;
      distance += (int) (up >>> 63) - (int) (down >>> 63);
      up <<= 1;
      rises = (down << 1) | ~(same | up);
      falls = same & up;
      if (distance <= k && ends.allows(at, distance)) {
        ends.first = least > k ? at : ends.first;
        ends.last = at;
        least = Math.min(least, distance);
        if (least <= enough) {
          break;
        }
      }
    }
    ends.distance = least;
    return least <= k;
  }
}
