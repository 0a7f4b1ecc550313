package org.gramsieve.match.proximity;

import java.util.Arrays;
import org.gramsieve.match.text.Utf8;

/**
 * The places in a value at which an occurrence starts or ends, numbered from left to right. Work on
 * these does not depend on how much text lies between them.
 */
final class Edges {
  /** For each edge, the bytes before it. */
  final int[] bytes;

  /** For each edge, the code points between the first edge and it. */
  final int[] codePoints;

  /** For each pattern, the edges of its occurrences. */
  final int[][] starts;

  final int[][] ends;

  /** Numbers the edges of some occurrences, of which there is at least one. */
  Edges(byte[] text, Stretches[] found) {
    int[] all = new int[2 * Arrays.stream(found).mapToInt(Stretches::size).sum()];
    int filled = 0;
    for (Stretches one : found) {
      System.arraycopy(one.starts, 0, all, filled, one.size);
      System.arraycopy(one.ends, 0, all, filled + one.size, one.size);
      filled += 2 * one.size;
    }
    Arrays.sort(all);
    int count = 1;
    for (int at : all) {
      if (at != all[count - 1]) {
        all[count++] = at;
      }
    }
    bytes = Arrays.copyOf(all, count);
    codePoints = new int[count];
    for (int edge = 1; edge < count; edge++) {
      codePoints[edge] = codePoints[edge - 1] + Utf8.count(text, bytes[edge - 1], bytes[edge]);
    }
    starts = new int[found.length][];
    ends = new int[found.length][];
    for (int pattern = 0; pattern < found.length; pattern++) {
      starts[pattern] = numbers(found[pattern].starts, found[pattern].size);
      ends[pattern] = numbers(found[pattern].ends, found[pattern].size);
    }
  }

  private int[] numbers(int[] offsets, int size) {
    int[] numbers = new int[size];
    for (int i = 0; i < size; i++) {
      numbers[i] = Arrays.binarySearch(bytes, offsets[i]);
    }
    return numbers;
  }

  int count() {
    return bytes.length;
  }

  /** Returns, for each edge, whether an occurrence of a pattern covers the text up to the next. */
  boolean[] coveredBy(int pattern) {
    int[] furthest = new int[count()];
    for (int i = 0; i < starts[pattern].length; i++) {
      furthest[starts[pattern][i]] = Math.max(furthest[starts[pattern][i]], ends[pattern][i]);
    }
    boolean[] covered = new boolean[count()];
    for (int edge = 0, until = 0; edge < count(); edge++) {
      until = Math.max(until, furthest[edge]);
      covered[edge] = edge < until;
    }
    return covered;
  }
}
