package org.gramsieve.match.proximity;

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

  /** Numbers the edges of the first so many occurrences of each pattern. */
  Edges(byte[] text, Stretches[] found, int most) {
    int last = 0;
    for (Stretches one : found) {
      for (int i = 0; i < Math.min(most, one.size); i++) {
        last = Math.max(last, one.ends[i]);
      }
    }
    long[] isEdge = new long[1 + (last >> 6)];
    for (Stretches one : found) {
      for (int i = 0; i < Math.min(most, one.size); i++) {
        isEdge[one.starts[i] >> 6] |= 1L << one.starts[i];
        isEdge[one.ends[i] >> 6] |= 1L << one.ends[i];
      }
    }
    int[] before = new int[isEdge.length + 1];
    for (int word = 0; word < isEdge.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(isEdge[word]);
    }
    bytes = new int[before[isEdge.length]];
    for (int word = 0, edge = 0; word < isEdge.length; word++) {
      for (long bits = isEdge[word]; bits != 0; bits &= bits - 1) {
        bytes[edge++] = (word << 6) + Long.numberOfTrailingZeros(bits);
      }
    }
    codePoints = new int[bytes.length];
    for (int edge = 1; edge < bytes.length; edge++) {
      codePoints[edge] = codePoints[edge - 1] + Utf8.count(text, bytes[edge - 1], bytes[edge]);
    }
    starts = new int[found.length][];
    ends = new int[found.length][];
    for (int pattern = 0; pattern < found.length; pattern++) {
      int size = Math.min(most, found[pattern].size);
      starts[pattern] = numbers(found[pattern].starts, size, isEdge, before);
      ends[pattern] = numbers(found[pattern].ends, size, isEdge, before);
    }
  }

  /** An edge's number is that of the edges in earlier words, plus the lower bits of its own. */
  private static int[] numbers(int[] offsets, int size, long[] isEdge, int[] before) {
    int[] numbers = new int[size];
    for (int i = 0; i < size; i++) {
      int word = offsets[i] >> 6;
      numbers[i] = before[word] + Long.bitCount(isEdge[word] & ((1L << offsets[i]) - 1));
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
