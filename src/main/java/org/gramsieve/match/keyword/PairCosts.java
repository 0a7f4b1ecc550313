package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntroSorter;
import org.gramsieve.match.verify.WindowChecker;

/** The distances between words of a list and spellings in a text. Sort it before reading it. */
final class PairCosts {
  /** Each has a word in its upper half, and a spelling in the lower. */
  private long[] pairs = new long[0];

  private long[] costs = new long[0];
  private int size;

  void clear() {
    size = 0;
  }

  /** Adds a pair that is not there yet. */
  void add(int word, int spelling, long cost) {
    pairs = ArrayUtil.grow(pairs, size + 1);
    costs = ArrayUtil.grow(costs, size + 1);
    pairs[size] = pair(word, spelling);
    costs[size++] = cost;
  }

  void sort() {
    new IntroSorter() {
      private long pivot;

      @Override
      protected void setPivot(int i) {
        pivot = pairs[i];
      }

      @Override
      protected int comparePivot(int j) {
        return Long.compare(pivot, pairs[j]);
      }

      @Override
      protected void swap(int i, int j) {
        exchange(pairs, i, j);
        exchange(costs, i, j);
      }
    }.sort(0, size);
  }

  private static void exchange(long[] values, int i, int j) {
    long value = values[i];
    values[i] = values[j];
    values[j] = value;
  }

  int size() {
    return size;
  }

  /** Returns the cost of a pair, or {@link WindowChecker#NO_MATCH}. */
  long get(int word, int spelling) {
    int found = Arrays.binarySearch(pairs, 0, size, pair(word, spelling));
    return found < 0 ? WindowChecker.NO_MATCH : costs[found];
  }

  /** Returns the first pair that has this word or a later one; the size if none has. */
  int firstOf(int word) {
    int found = Arrays.binarySearch(pairs, 0, size, pair(word, 0));
    return found < 0 ? ~found : found;
  }

  int word(int pair) {
    return (int) (pairs[pair] >>> Integer.SIZE);
  }

  int spelling(int pair) {
    return (int) pairs[pair];
  }

  private static long pair(int word, int spelling) {
    return (long) word << Integer.SIZE | spelling;
  }
}
