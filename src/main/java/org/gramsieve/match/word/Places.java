package org.gramsieve.match.word;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.Internal;

/** A reusable list of positions in one document, each with the grade of what stands there. */
@Internal
public final class Places {
  /** A position in the upper half and a grade in the lower, so that they sort in that order. */
  private long[] packed = new long[8];

  private int size;
  private boolean sorted = true;

  public void clear() {
    size = 0;
    sorted = true;
  }

  public void add(int position, int grade) {
    if (size == packed.length) {
      packed = ArrayUtil.grow(packed);
    }
    sorted &= size == 0 || position(size - 1) < position;
    packed[size++] = ((long) position << 32) | grade;
  }

  /** Puts the places in order, and keeps the lowest grade of each position. */
  public void sort() {
    if (!sorted) {
      Arrays.sort(packed, 0, size);
      int kept = 1;
      for (int i = 1; i < size; i++) {
        if (position(i) != position(kept - 1)) {
          packed[kept++] = packed[i];
        }
      }
      size = kept;
      sorted = true;
    }
  }

  /** Keeps the positions that the other has too, and adds up their grades. Both must be sorted. */
  public void intersect(Places other) {
    int kept = 0;
    for (int i = 0, j = 0; i < size; i++) {
      while (j < other.size && other.position(j) < position(i)) {
        j++;
      }
      if (j < other.size && other.position(j) == position(i)) {
        packed[kept++] = packed[i] + other.grade(j);
      }
    }
    size = kept;
  }

  /**
   * Returns the index of the first place at or after a position, or the size. It must be sorted.
   */
  int ceiling(long position) {
    if (position > Integer.MAX_VALUE) {
      return size;
    }
    int index = Arrays.binarySearch(packed, 0, size, position << 32);
    return index < 0 ? -index - 1 : index;
  }

  public int size() {
    return size;
  }

  public int position(int index) {
    return (int) (packed[index] >> 32);
  }

  public int grade(int index) {
    return (int) packed[index];
  }
}
