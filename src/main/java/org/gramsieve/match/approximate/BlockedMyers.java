package org.gramsieve.match.approximate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * {@link Myers} for a pattern of more than 64 code points. A column of the table is cut into blocks
 * of 64 rows, and each block hands on to the next how its last row changed.
 *
 * <p>With Ukkonen's cut-off, only the blocks down to the last row within k are worked out. In text
 * that is unlike the pattern that is about k / 50 blocks, however long the pattern is.
 */
final class BlockedMyers implements Screen {
  /**
   * A match runs through all blocks, which takes time in the square of the pattern's length. With
   * fewer edits than one in so many code points, Landau-Vishkin's diagonals are faster.
   */
  private static final int MAX_CODE_POINTS_PER_EDIT = 32;

  private static final int MAX_TABLE_LONGS = 1 << 16;

  /** Code points below this, which take one or two bytes, find their rows without a search. */
  private static final int DIRECT = 0x800;

  private final int blocks;
  private final boolean swaps;

  /** The distinct code points of the pattern, in order. */
  private final int[] alphabet;

  /** For no code point of the alphabet, and then for each, the blocks of the rows that hold it. */
  private final long[] table;

  /** For each block, the bit of its last row. */
  private final int[] lastRows;

  private final int[] directStarts = new int[DIRECT];

  private BlockedMyers(
      int[] pattern, int[][] lookalikes, int[] alphabet, int blocks, boolean swaps) {
    this.blocks = blocks;
    this.swaps = swaps;
    this.alphabet = alphabet;
    this.lastRows = new int[blocks];
    this.table = new long[(alphabet.length + 1) * blocks];
    for (int i = 0; i < alphabet.length && alphabet[i] < DIRECT; i++) {
      directStarts[alphabet[i]] = (i + 1) * blocks;
    }
    for (int row = 0; row < pattern.length; row++) {
      table[startOf(pattern[row]) + row / Long.SIZE] |= 1L << row;
      lastRows[row / Long.SIZE] = row % Long.SIZE;
    }
    for (int row = 0; row < lookalikes.length; row++) {
      for (int codePoint : lookalikes[row]) {
        table[startOf(codePoint) + row / Long.SIZE] |= 1L << row;
      }
    }
  }

  /**
   * Returns the screen for a pattern, or null if it would be slow or large.
   *
   * @param lookalikes for each of the first rows, further code points that it takes for its own
   */
  static @Nullable BlockedMyers of(int[] pattern, int[][] lookalikes, int k, boolean swaps) {
    if (pattern.length > (long) MAX_CODE_POINTS_PER_EDIT * k) {
      return null;
    }
    int[] alphabet =
        IntStream.concat(
                Arrays.stream(pattern), Arrays.stream(lookalikes).flatMapToInt(Arrays::stream))
            .sorted()
            .distinct()
            .toArray();
    int blocks = (pattern.length + Long.SIZE - 1) / Long.SIZE;
    return (alphabet.length + 1L) * blocks > MAX_TABLE_LONGS
        ? null
        : new BlockedMyers(pattern, lookalikes, alphabet, blocks, swaps);
  }

  /** Returns where a code point's blocks start in the table. */
  private int startOf(int codePoint) {
    return codePoint < DIRECT
        ? directStarts[codePoint]
        : Math.max(0, Arrays.binarySearch(alphabet, codePoint) + 1) * blocks;
  }

  @Override
  public boolean scan(
      byte[] text, int from, int to, int k, int enough, Ends ends, Checkpoint checkpoint) {
    Column column = new Column(k);
    int least = k + 1;
    for (int at = from; at < to && least > enough; at++) {
      if (Utf8.isContinuation(text[at])) {
        continue;
      }
      checkpoint.spend(column.active);
      int distance = column.advance(startOf(Utf8.codePointAt(text, at, text.length)));
      if (distance <= k && ends.allows(at, distance)) {
        ends.first = least > k ? at : ends.first;
        ends.last = at;
        least = Math.min(least, distance);
      }
    }
    ends.distance = least;
    return least <= k;
  }

  /** The current column. All rows below its active blocks are beyond k. */
  private final class Column {
    private final int k;

    /** For each block, the rows that are one more, and one less, than the row above. */
    private final long[] rises = new long[blocks];

    private final long[] falls = new long[blocks];

    /** For each block, the rows that equal their diagonal neighbour in the column before. */
    private final long[] same = new long[blocks];

    /** The distance in row 0, and then in the last row of each block. */
    private final int[] distances = new int[blocks + 1];

    private int active;
    private int previousStart;

    Column(int k) {
      this.k = k;
    }

    /** Moves on by a code point, and returns the pattern's distance, or any number beyond k. */
    int advance(int start) {
      // Distances never fall along a diagonal, so a block matters only once the row above it is
      // within k. Taking its rows to rise all the way overstates only those that are beyond k.
      while (active < blocks && distances[active] <= k) {
        rises[active] = -1L;
        falls[active] = 0;
        same[active] = -1L;
        distances[active + 1] = distances[active] + lastRows[active] + 1;
        active++;
      }
      long upCarry = 0;
      long downCarry = 0;
      long swapCarry = 0;
      int previous = previousStart;
      for (int b = 0; b < active; b++) {
        long rows = table[start + b];
        long rise = rises[b];
        long fall = falls[b];
        long carried = rows | downCarry;
        long equal = (((carried & rise) + rise) ^ rise) | (carried | fall);
        if (swaps) {
          long swappable = ~same[b] & rows;
          equal |= ((swappable << 1) | swapCarry) & table[previous + b];
          swapCarry = swappable >>> (Long.SIZE - 1);
          same[b] = equal;
        }
        long up = fall | ~(equal | rise);
        long down = equal & rise;
        int last = lastRows[b];
        distances[b + 1] += (int) ((up >>> last) & 1) - (int) ((down >>> last) & 1);
        long shiftedUp = (up << 1) | upCarry;
        rises[b] = (down << 1) | downCarry | ~(equal | shiftedUp);
        falls[b] = equal & shiftedUp;
        upCarry = up >>> (Long.SIZE - 1);
        downCarry = down >>> (Long.SIZE - 1);
      }
      previousStart = start;
      // No row of a block is further below the row above the block than it has rows that fall.
      while (distances[active - 1] - Long.bitCount(falls[active - 1]) > k) {
        active--;
      }
      return active == blocks ? distances[blocks] : k + 1;
    }
  }
}
