package org.gramsieve.match.approximate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/**
 * How many edits a {@link CostScreen} allows a match that ends at some place in a text: the budget,
 * plus the credits of the cheap rules whose text sides stand near enough to be in that match. A
 * match with n edits is at most n code points longer than the pattern, which says what is near
 * enough. It serves one thread.
 */
final class Allowance {
  /** Where more rules than this stand within one match's length, any end is allowed. */
  private static final int MAX_GRANTS_TO_ADD = 256;

  /** What one pattern is granted, and for what. Immutable. */
  static final class Terms {
    private final int length;
    private final int maxLength;
    private final long unit;
    private final long granted;

    /** The text sides that earn a credit, the highest first. */
    private final BytesRef[] sides;

    private final long[] credits;

    /** For each byte, the sides, modulo 64, that can end with it, and with it and one more. */
    private final long[] lasts = new long[256];

    private final long[] lastButOnes = new long[256];

    /**
     * Describes a screen.
     *
     * @param granted what every match may cost, whatever it holds
     */
    Terms(FuzzyPattern pattern, long unit, long granted, Map<BytesRef, Long> creditsBySide) {
      this.length = pattern.length();
      this.maxLength = pattern.maxLength();
      this.unit = unit;
      this.granted = granted;
      List<Map.Entry<BytesRef, Long>> sorted =
          creditsBySide.entrySet().stream()
              .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
              .toList();
      sides = new BytesRef[sorted.size()];
      credits = new long[sides.length];
      long singles = 0;
      for (int s = 0; s < sides.length; s++) {
        BytesRef side = sorted.get(s).getKey();
        sides[s] = side;
        credits[s] = sorted.get(s).getValue();
        lasts[side.bytes[side.length - 1] & 0xFF] |= 1L << s;
        if (side.length > 1) {
          lastButOnes[side.bytes[side.length - 2] & 0xFF] |= 1L << s;
        } else {
          singles |= 1L << s;
        }
      }
      for (int b = 0; b < lastButOnes.length; b++) {
        lastButOnes[b] |= singles;
      }
    }

    /** Returns the highest credit among some sides with which {@code text[from, end)} ends. */
    private long credit(long some, byte[] text, int from, int end) {
      long highest = 0;
      for (; some != 0; some &= some - 1) {
        int s = Long.numberOfTrailingZeros(some);
        for (; s < sides.length && credits[s] > highest; s += Long.SIZE) {
          int start = end - sides[s].length;
          if (start >= from
              && Arrays.equals(sides[s].bytes, 0, sides[s].length, text, start, end)) {
            highest = credits[s];
          }
        }
      }
      return highest;
    }
  }

  private long unit = 1;
  private long granted;
  private int length;
  private int maxLength;
  private byte[] text = new byte[0];

  /** The grants in the text's order: after how many code points each stands, and its credit. */
  private int[] places = new int[0];

  private long[] credits = new long[0];
  private int count;

  /** The byte that {@link #covers} has got to, and the code points and grants before it. */
  private int reached;

  private int place;
  private int passed;

  /** Finds the grants in {@code text[from, to)}, and returns the most edits of any end there. */
  long read(Terms terms, byte[] text, int from, int to, Checkpoint checkpoint) {
    this.text = text;
    unit = terms.unit;
    granted = terms.granted;
    length = terms.length;
    maxLength = terms.maxLength;
    count = 0;
    rewind(from);
    long most = granted;
    long possible = -1L;
    for (int at = from; at < to && terms.sides.length > 0; at++) {
      int b = text[at] & 0xFF;
      long some = possible & terms.lasts[b];
      possible = terms.lastButOnes[b];
      if (some != 0) {
        checkpoint.spend(16L + Math.min(count, MAX_GRANTS_TO_ADD) + terms.sides.length);
        most = Math.max(most, grant(terms.credit(some, text, from, at + 1), at));
      }
    }
    rewind(from);
    return most / unit;
  }

  private void rewind(int from) {
    reached = from;
    place = 0;
    passed = 0;
  }

  /** Notes a credit that ends with this byte, and returns what a match that ends there may cost. */
  private long grant(long credit, int at) {
    if (credit == 0) {
      return granted;
    }
    moveTo(at);
    places = ArrayUtil.grow(places, count + 1);
    credits = ArrayUtil.grow(credits, count + 1);
    places[count] = place;
    credits[count++] = credit;
    passed = count;
    return allowed();
  }

  /** Returns whether a match whose last code point starts at this byte may have so many edits. */
  boolean covers(int at, int edits) {
    if (edits * unit <= granted) {
      return true;
    }
    moveTo(at);
    while (passed < count && places[passed] <= place) {
      passed++;
    }
    return edits * unit <= allowed();
  }

  private void moveTo(int at) {
    place += Utf8.count(text, reached, at + 1);
    reached = at + 1;
  }

  /** Tries each grant as the first that a match holds, and returns the most that one may cost. */
  private long allowed() {
    long most = granted;
    long sum = granted;
    for (int g = passed - 1; g >= 0 && place - places[g] < maxLength; g--) {
      if (passed - g > MAX_GRANTS_TO_ADD) {
        return Long.MAX_VALUE;
      }
      sum += credits[g];
      if ((place - places[g] + 1 - length) * unit <= sum) {
        most = sum;
      }
    }
    return most;
  }
}
