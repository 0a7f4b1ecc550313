package org.gramsieve.match.expression;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Unicode;

/** An immutable set of code points, held as ranges. */
final class CodePointSet {
  /** One more than the last code point. */
  static final int END = Character.MAX_CODE_POINT + 1;

  static final CodePointSet ALL = new CodePointSet(new int[] {0, END});

  /** The start and the exclusive end of each range, strictly rising. */
  private final int[] bounds;

  /** Kept because a set of hundreds of ranges is looked up once for each edge that reads it. */
  private final int hash;

  private CodePointSet(int[] bounds) {
    this.bounds = bounds;
    this.hash = Arrays.hashCode(bounds);
  }

  static CodePointSet of(int codePoint) {
    return new CodePointSet(new int[] {codePoint, codePoint + 1});
  }

  /**
   * Returns the code points that pass a test, which must depend only on {@link Unicode}'s classes.
   */
  static CodePointSet ofClass(IntPredicate isMember) {
    int[] starts = Unicode.rangeStarts();
    Builder members = new Builder();
    for (int i = 0; i < starts.length; i++) {
      if (isMember.test(starts[i])) {
        members.add(starts[i], (i + 1 < starts.length ? starts[i + 1] : END) - 1);
      }
    }
    return members.build();
  }

  int rangeCount() {
    return bounds.length / 2;
  }

  int start(int range) {
    return bounds[2 * range];
  }

  /** Returns the first code point after a range. */
  int end(int range) {
    return bounds[2 * range + 1];
  }

  int size() {
    int size = 0;
    for (int range = 0; range < rangeCount(); range++) {
      size += end(range) - start(range);
    }
    return size;
  }

  boolean contains(int codePoint) {
    // Bounds at even indexes start a range, so a member is on one of those, or just after one.
    int found = Arrays.binarySearch(bounds, codePoint);
    return (found >= 0 ? found : -found) % 2 == 0;
  }

  IntStream stream() {
    return IntStream.range(0, rangeCount()).flatMap(i -> IntStream.range(start(i), end(i)));
  }

  CodePointSet complement() {
    Builder rest = new Builder();
    int from = 0;
    for (int range = 0; range < rangeCount(); range++) {
      rest.add(from, start(range) - 1);
      from = end(range);
    }
    return rest.add(from, END - 1).build();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CodePointSet set && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Collects ranges, in any order. */
  static final class Builder {
    private long[] ranges = new long[4];
    private int count;

    /** Adds the code points from {@code first} to {@code last}, if there are any. */
    Builder add(int first, int last) {
      if (first <= last) {
        ranges = ArrayUtil.grow(ranges, count + 1);
        ranges[count++] = ((long) first << 32) | (last + 1);
      }
      return this;
    }

    Builder add(CodePointSet set) {
      for (int range = 0; range < set.rangeCount(); range++) {
        add(set.start(range), set.end(range) - 1);
      }
      return this;
    }

    CodePointSet build() {
      Arrays.sort(ranges, 0, count);
      int[] bounds = new int[2 * count];
      int length = 0;
      for (int i = 0; i < count; i++) {
        int start = (int) (ranges[i] >>> 32);
        int end = (int) ranges[i];
        if (length > 0 && start <= bounds[length - 1]) {
          bounds[length - 1] = Math.max(bounds[length - 1], end);
        } else {
          bounds[length++] = start;
          bounds[length++] = end;
        }
      }
      return new CodePointSet(Arrays.copyOf(bounds, length));
    }
  }
}
