package org.gramsieve.match.suffix;

import java.util.Arrays;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.Internal;

/**
 * The suffixes of a sequence in sorted order, with the lengths of the prefixes that neighbours
 * share. It is built in linear time: the order by induced sorting (SA-IS), and the shared prefixes
 * by Kasai's method. The arrays that it returns are its own, and must not be changed.
 *
 * <p>A suffix is <em>rising</em> if it sorts before the next one in the sequence, and a
 * <em>valley</em> if it rises and the one before it does not. The order of the valleys gives the
 * order of all suffixes in two passes, and is itself the suffix array of a sequence at most half as
 * long.
 */
@Internal
public final class SuffixArray {
  private static final int EMPTY = -1;

  private final int[] suffixes;
  private final int[] ranks;
  private final int[] lcp;

  private SuffixArray(int[] symbols, int[] suffixes) {
    this.suffixes = suffixes;
    int length = symbols.length;
    ranks = new int[length];
    for (int rank = 0; rank < length; rank++) {
      ranks[suffixes[rank]] = rank;
    }
    lcp = new int[length];
    // Dropping a suffix's first symbol loses at most one symbol of what it shares.
    for (int start = 0, shared = 0; start < length; start++, shared = Math.max(0, shared - 1)) {
      if (ranks[start] > 0) {
        int other = suffixes[ranks[start] - 1];
        int most = length - Math.max(start, other);
        while (shared < most && symbols[start + shared] == symbols[other + shared]) {
          shared++;
        }
        lcp[ranks[start]] = shared;
      }
    }
  }

  /** Sorts the suffixes of a sequence of symbols, none of which is negative. */
  public static SuffixArray of(int[] symbols) {
    int largest = 0;
    for (int symbol : symbols) {
      if (symbol < 0) {
        throw new IllegalArgumentException("a symbol must not be negative, but one is " + symbol);
      }
      largest = Math.max(largest, symbol);
    }
    if (largest > 256 + 4L * symbols.length) {
      // Buckets for so sparse an alphabet would cost more than renumbering it.
      int[] alphabet = Arrays.stream(symbols).sorted().distinct().toArray();
      int[] dense = Arrays.stream(symbols).map(s -> Arrays.binarySearch(alphabet, s)).toArray();
      return new SuffixArray(symbols, sort(dense, alphabet.length));
    }
    return new SuffixArray(symbols, sort(symbols, largest + 1));
  }

  /** Returns, for each rank, where the suffix of that rank starts. */
  public int[] suffixes() {
    return suffixes;
  }

  /** Returns, for each start, the rank of the suffix that starts there. */
  public int[] ranks() {
    return ranks;
  }

  /** Returns, for each rank, how many symbols its suffix shares with that of the rank before. */
  public int[] lcp() {
    return lcp;
  }

  private static int[] sort(int[] symbols, int alphabetSize) {
    int length = symbols.length;
    int[] order = new int[length];
    if (length < 2) {
      return order;
    }
    FixedBitSet rising = new FixedBitSet(length);
    boolean rises = false;
    for (int at = length - 2; at >= 0; at--) {
      rises = symbols[at] < symbols[at + 1] || (rises && symbols[at] == symbols[at + 1]);
      if (rises) {
        rising.set(at);
      }
    }
    int[] buckets = new int[alphabetSize + 1];
    int count = 0;
    for (int at = 0; at < length; at++) {
      buckets[symbols[at] + 1]++;
      count += isValley(rising, at) ? 1 : 0;
    }
    for (int symbol = 0; symbol < alphabetSize; symbol++) {
      buckets[symbol + 1] += buckets[symbol];
    }
    int[] valleys = new int[count];
    for (int at = 1, found = 0; found < count; at++) {
      if (isValley(rising, at)) {
        valleys[found++] = at;
      }
    }
    // From valleys in any order, this sorts them by what lies between each and the next.
    induce(symbols, rising, buckets, valleys, order);
    induce(symbols, rising, buckets, sortValleys(symbols, rising, valleys, order), order);
    return order;
  }

  private static boolean isValley(FixedBitSet rising, int at) {
    return at > 0 && rising.get(at) && !rising.get(at - 1);
  }

  /** Places the valleys at the ends of their buckets, and all other suffixes from them. */
  private static void induce(
      int[] symbols, FixedBitSet rising, int[] buckets, int[] valleys, int[] order) {
    int length = symbols.length;
    Arrays.fill(order, EMPTY);
    int[] next = Arrays.copyOfRange(buckets, 1, buckets.length);
    for (int i = valleys.length - 1; i >= 0; i--) {
      order[--next[symbols[valleys[i]]]] = valleys[i];
    }
    System.arraycopy(buckets, 0, next, 0, next.length);
    order[next[symbols[length - 1]]++] = length - 1; // follows from the empty suffix
    for (int rank = 0; rank < length; rank++) {
      int before = order[rank] - 1;
      if (before >= 0 && !rising.get(before)) {
        order[next[symbols[before]]++] = before;
      }
    }
    System.arraycopy(buckets, 1, next, 0, next.length);
    for (int rank = length - 1; rank >= 0; rank--) {
      int before = order[rank] - 1;
      if (before >= 0 && rising.get(before)) {
        order[--next[symbols[before]]] = before;
      }
    }
  }

  /** Numbers the stretches between valleys, and sorts the suffixes of those numbers. */
  private static int[] sortValleys(int[] symbols, FixedBitSet rising, int[] valleys, int[] order) {
    int count = 0;
    for (int rank = 0; rank < order.length; rank++) {
      if (isValley(rising, order[rank])) {
        order[count++] = order[rank];
      }
    }
    // Valleys are never neighbours, so the rest of the array has a slot at half of each one's
    // start.
    int names = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || !isSameStretch(symbols, rising, order[i - 1], order[i])) {
        names++;
      }
      order[count + order[i] / 2] = names - 1;
    }
    if (names == count) {
      return Arrays.copyOf(order, count);
    }
    int[] reduced = new int[count];
    for (int i = 0; i < count; i++) {
      reduced[i] = order[count + valleys[i] / 2];
    }
    int[] sorted = sort(reduced, names);
    for (int i = 0; i < count; i++) {
      sorted[i] = valleys[sorted[i]];
    }
    return sorted;
  }

  private static boolean isSameStretch(int[] symbols, FixedBitSet rising, int a, int b) {
    for (int i = 0; Math.max(a, b) + i < symbols.length; i++) {
      if (symbols[a + i] != symbols[b + i] || rising.get(a + i) != rising.get(b + i)) {
        return false;
      }
      if (i > 0 && isValley(rising, a + i)) {
        return true;
      }
    }
    return false;
  }
}
