package org.gramsieve.analysis.fold;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;

/**
 * The term of a gram, which is part of the index format.
 *
 * <p>A term is a <em>head</em> and a <em>tail</em>. The head is the gram's first code points, three
 * at most, as they are; so all grams that start with a piece too short to be a gram form one range
 * of terms. The tail is the top bits of the whole gram's Karp-Rabin fingerprint, seven to a
 * character. The fingerprint of c[0..q) is the sum of c[i] * BASE^(q - i), modulo 2^64.
 */
@Internal
public sealed class Grams permits SampledGrams {
  public static final int MIN_SIZE = 2;
  public static final int MAX_SIZE = 32;
  public static final int DEFAULT_SIZE = 4;

  /** Follows the end of a text, so that each of its positions starts a gram. */
  public static final int PADDING = 0;

  /** The most UTF-16 units of a term. */
  public static final int MAX_TERM_LENGTH = 10;

  static final long BASE = 0x9E3779B97F4A7C15L;

  private final int size;
  private final int headLength;
  private final int tailLength;

  /** BASE^size: the weight that a code point has when it leaves the gram. */
  private final long leavingWeight;

  /** Describes grams of this many code points. */
  public Grams(int size) {
    if (size < MIN_SIZE || size > MAX_SIZE) {
      throw new IllegalArgumentException(
          "the gram size must be from "
              + MIN_SIZE
              + " to "
              + MAX_SIZE
              + ", not "
              + size
              + "; 4 suits most text, 2 Chinese, and 8 to 10 genomes");
    }
    this.size = size;
    this.headLength = Math.min(3, size);
    this.tailLength = size <= 4 ? 2 : 4;
    long weight = 1;
    for (int i = 0; i < size; i++) {
      weight *= BASE;
    }
    this.leavingWeight = weight;
  }

  /** Returns the number of code points in a gram. */
  public int size() {
    return size;
  }

  /** Returns the number of code points in a head. */
  public int headLength() {
    return headLength;
  }

  /** Returns the term of the gram that starts at this position. */
  public BytesRef term(int[] codePoints, int start) {
    char[] term = new char[MAX_TERM_LENGTH];
    int length = writeTerm(codePoints, start, fingerprint(codePoints, start), term);
    byte[] bytes = new byte[length * UnicodeUtil.MAX_UTF8_BYTES_PER_CHAR];
    return new BytesRef(bytes, 0, UnicodeUtil.UTF16toUTF8(term, 0, length, bytes));
  }

  long fingerprint(int[] codePoints, int start) {
    long fingerprint = 0;
    for (int at = start; at < start + size; at++) {
      fingerprint = roll(fingerprint, PADDING, codePoints[at]);
    }
    return fingerprint;
  }

  /** Returns what the terms start with of all grams that start with these code points. */
  public BytesRef prefix(int[] codePoints, int start, int end) {
    return new BytesRef(Utf8.encode(codePoints, start, Math.min(end, start + headLength)));
  }

  /** Returns whether the terms of these code points are theirs alone: no others can share them. */
  public boolean spellsOut(int[] codePoints) {
    return codePoints.length <= headLength()
        && Arrays.stream(codePoints).noneMatch(c -> c == PADDING);
  }

  /** Returns the fingerprint of the next gram. That of nothing but padding is 0. */
  public long roll(long fingerprint, int leaving, int entering) {
    return (fingerprint - leaving * leavingWeight + entering) * BASE;
  }

  /** Writes the term of a gram whose fingerprint is known, and returns its length. */
  public int writeTerm(int[] codePoints, int start, long fingerprint, char[] term) {
    // This runs for each code point indexed, and loops this short cost more than their bodies.
    int length = Character.toChars(codePoints[start], term, 0);
    length += Character.toChars(codePoints[start + 1], term, length);
    if (headLength == 3) {
      length += Character.toChars(codePoints[start + 2], term, length);
    }
    term[length++] = sevenBits(fingerprint, 1);
    term[length++] = sevenBits(fingerprint, 2);
    if (tailLength == 4) {
      term[length++] = sevenBits(fingerprint, 3);
      term[length++] = sevenBits(fingerprint, 4);
    }
    return length;
  }

  private static char sevenBits(long fingerprint, int nth) {
    return (char) ((fingerprint >>> (Long.SIZE - 7 * nth)) & 0x7F);
  }
}
