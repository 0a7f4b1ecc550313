package org.gramsieve.match.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.MSBRadixSorter;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/**
 * Byte strings to search for, or needles, that share one array, so that a million of them are three
 * objects. Needle {@code w} is {@code bytes[starts[w], ends[w])}.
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

  /** Copies needles into one array. */
  public static ByteStrings of(List<byte[]> needles) {
    byte[] bytes = new byte[needles.stream().mapToInt(needle -> needle.length).sum()];
    int[] starts = new int[needles.size()];
    int[] ends = new int[needles.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = i == 0 ? 0 : ends[i - 1];
      ends[i] = starts[i] + needles.get(i).length;
      System.arraycopy(needles.get(i), 0, bytes, starts[i], needles.get(i).length);
    }
    return new ByteStrings(bytes, starts, ends);
  }

  public int size() {
    return starts.length;
  }

  public int length(int needle) {
    return ends[needle] - starts[needle];
  }

  /** Returns the length of the shortest needle, or 0 if there is none. */
  int minLength() {
    return IntStream.range(0, size()).map(this::length).min().orElse(0);
  }

  public int maxLength() {
    int max = 0;
    for (int needle = 0; needle < size(); needle++) {
      max = Math.max(max, length(needle));
    }
    return max;
  }

  public int[] codePoints(int needle) {
    return Utf8.decode(bytes, starts[needle], ends[needle]);
  }

  /** Returns the chosen needles, numbered in that order. */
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

  /** Returns the number of bytes that two needles share at their start. */
  public int commonPrefix(int a, int b) {
    int mismatch = Arrays.mismatch(bytes, starts[a], ends[a], bytes, starts[b], ends[b]);
    return mismatch < 0 ? length(a) : mismatch;
  }

  /** Returns the first of each set of equal needles, in sorted order. */
  public int[] distinct(Checkpoint checkpoint) {
    int[] order = sorted(checkpoint);
    int count = 0;
    for (int needle : order) {
      if (count > 0 && areEqual(order[count - 1], needle)) {
        order[count - 1] = Math.min(order[count - 1], needle);
      } else {
        order[count++] = needle;
      }
    }
    return Arrays.copyOf(order, count);
  }

  /** Returns the needles' numbers in the order of their unsigned bytes. */
  public int[] sorted(Checkpoint checkpoint) {
    int[] order = new int[size()];
    Arrays.setAll(order, needle -> needle);
    new MSBRadixSorter(maxLength()) {
      @Override
      protected int byteAt(int i, int depth) {
        int at = starts[order[i]] + depth;
        return at < ends[order[i]] ? bytes[at] & 0xFF : -1;
      }

      @Override
      protected void swap(int i, int j) {
        int needle = order[i];
        order[i] = order[j];
        order[j] = needle;
        checkpoint.spend(16);
      }
    }.sort(0, order.length);
    return order;
  }
}
