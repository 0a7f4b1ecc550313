package org.gramsieve.match;

import java.util.Arrays;
import org.apache.lucene.util.MSBRadixSorter;

/**
 * Byte strings that share one array, so that a million of them are three objects. Word {@code w} is
 * {@code bytes[starts[w], ends[w])}.
 */
final class Words {
  final byte[] bytes;
  final int[] starts;
  final int[] ends;

  Words(byte[] bytes, int[] starts, int[] ends) {
    this.bytes = bytes;
    this.starts = starts;
    this.ends = ends;
  }

  static Words of(byte[][] words) {
    int[] starts = new int[words.length];
    int[] ends = new int[words.length];
    int total = 0;
    for (int word = 0; word < words.length; word++) {
      starts[word] = total;
      total = Math.addExact(total, words[word].length);
      ends[word] = total;
    }
    byte[] bytes = new byte[total];
    for (int word = 0; word < words.length; word++) {
      System.arraycopy(words[word], 0, bytes, starts[word], words[word].length);
    }
    return new Words(bytes, starts, ends);
  }

  int size() {
    return starts.length;
  }

  int length(int word) {
    return ends[word] - starts[word];
  }

  int maxLength() {
    int max = 0;
    for (int word = 0; word < size(); word++) {
      max = Math.max(max, length(word));
    }
    return max;
  }

  /** Returns the number of bytes that two words share at their start. */
  int commonPrefix(int a, int b) {
    int mismatch = Arrays.mismatch(bytes, starts[a], ends[a], bytes, starts[b], ends[b]);
    return mismatch < 0 ? length(a) : mismatch;
  }

  /** Returns the words' numbers in the order of their unsigned bytes. */
  int[] sorted() {
    int[] order = new int[size()];
    Arrays.setAll(order, word -> word);
    new MSBRadixSorter(maxLength()) {
      @Override
      protected int byteAt(int i, int depth) {
        int at = starts[order[i]] + depth;
        return at < ends[order[i]] ? bytes[at] & 0xFF : -1;
      }

      @Override
      protected void swap(int i, int j) {
        int word = order[i];
        order[i] = order[j];
        order[j] = word;
      }
    }.sort(0, order.length);
    return order;
  }
}
