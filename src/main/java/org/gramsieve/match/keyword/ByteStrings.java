package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.apache.lucene.util.MSBRadixSorter;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/**
 * Byte strings that share one array, so that a million of them are three objects. Word {@code w} is
 * {@code bytes[starts[w], ends[w])}.
 */
@Internal
public final class ByteStrings {
  public final byte[] bytes;
  public final int[] starts;
  public final int[] ends;

  public ByteStrings(byte[] bytes, int[] starts, int[] ends) {
    this.bytes = bytes;
    this.starts = starts;
    this.ends = ends;
  }

  public int size() {
    return starts.length;
  }

  public int length(int word) {
    return ends[word] - starts[word];
  }

  public int maxLength() {
    int max = 0;
    for (int word = 0; word < size(); word++) {
      max = Math.max(max, length(word));
    }
    return max;
  }

  public int[] codePoints(int word) {
    return Utf8.decode(bytes, starts[word], ends[word]);
  }

  /** Returns the chosen words, numbered in that order. */
  public ByteStrings select(int[] chosen) {
    int[] chosenStarts = new int[chosen.length];
    int[] chosenEnds = new int[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      chosenStarts[i] = starts[chosen[i]];
      chosenEnds[i] = ends[chosen[i]];
    }
    return new ByteStrings(bytes, chosenStarts, chosenEnds);
  }

  public boolean areEqual(int a, int b) {
    return Arrays.equals(bytes, starts[a], ends[a], bytes, starts[b], ends[b]);
  }

  /** Returns the number of bytes that two words share at their start. */
  int commonPrefix(int a, int b) {
    int mismatch = Arrays.mismatch(bytes, starts[a], ends[a], bytes, starts[b], ends[b]);
    return mismatch < 0 ? length(a) : mismatch;
  }

  /** Returns the first of each set of equal words, in sorted order. */
  public int[] distinct(Checkpoint checkpoint) {
    int[] order = sorted(checkpoint);
    int count = 0;
    for (int word : order) {
      if (count > 0 && areEqual(order[count - 1], word)) {
        order[count - 1] = Math.min(order[count - 1], word);
      } else {
        order[count++] = word;
      }
    }
    return Arrays.copyOf(order, count);
  }

  /** Returns the words' numbers in the order of their unsigned bytes. */
  public int[] sorted(Checkpoint checkpoint) {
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
        checkpoint.spend(16);
      }
    }.sort(0, order.length);
    return order;
  }
}
