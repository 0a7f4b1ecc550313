package org.gramsieve.match.word;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.Internal;

/** A reusable list of the places in one document at which the readings of a query hold. */
@Internal
public final class Hits {
  /** The slop of a hit that is in no phrase. It can be added to itself without overflow. */
  public static final int APART = Integer.MAX_VALUE / 2;

  /** A start in the upper half, and in the lower the index into the next two arrays. */
  private long[] order = new long[8];

  private Reading[] readings = new Reading[8];
  private int[] grades = new int[8];
  private int[] slops = new int[8];
  private int size;

  public void clear() {
    size = 0;
  }

  public void add(Reading reading, Places starts) {
    int newSize = size + starts.size();
    if (newSize > grades.length) {
      grades = ArrayUtil.grow(grades, newSize);
      order = Arrays.copyOf(order, grades.length);
      readings = Arrays.copyOf(readings, grades.length);
      slops = new int[grades.length];
    }
    for (int i = 0; i < starts.size(); i++, size++) {
      order[size] = ((long) starts.position(i) << 32) | size;
      readings[size] = reading;
      grades[size] = starts.grade(i);
    }
  }

  /** Puts the hits in order of their starts, with none in a phrase yet. */
  void sort() {
    Arrays.sort(order, 0, size);
    Arrays.fill(slops, 0, size, APART);
  }

  public int size() {
    return size;
  }

  public Reading reading(int hit) {
    return readings[(int) order[hit]];
  }

  public int grade(int hit) {
    return grades[(int) order[hit]];
  }

  int start(int hit) {
    return (int) (order[hit] >> 32);
  }

  long end(int hit) {
    return (long) start(hit) + reading(hit).length();
  }

  /** Returns how many other words stand in the tightest phrase with this hit, or {@link #APART}. */
  public int slop(int hit) {
    return slops[hit];
  }

  /** Notes that a hit is in a phrase with this slop. */
  void mark(int hit, int slop) {
    slops[hit] = Math.min(slops[hit], slop);
  }
}
