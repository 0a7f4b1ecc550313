package org.gramsieve.analysis.fold;

import java.util.function.IntConsumer;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Utf8;

/**
 * The terms of a lean field, which are part of the index format. Of the grams in each piece of a
 * fixed length, the one with the least fingerprint is kept: the piece's <em>minimizer</em>.
 *
 * <p>That choice depends on the piece alone, so a pattern and a text that share a piece share its
 * term. Neighbouring pieces mostly have the same minimizer: if a piece has w grams, about 2 in w+1
 * grams are kept. To a planner, a piece is simply a long gram whose term has no head.
 */
@Internal
public final class SampledGrams extends Grams {
  public static final int DEFAULT_PIECE_LENGTH = 8;

  /** The bytes of a term. */
  public static final int TERM_BYTES = 3;

  /** A term is ASCII, seven bits to a byte, since some users of terms take them for text. */
  private static final int TERM_BITS = 7 * TERM_BYTES;

  /** A power of two that no piece's length exceeds. */
  private static final int RING = MAX_SIZE;

  private final Grams sampled;

  /** Describes a sample of the grams of this size, with one from each piece of this length. */
  public SampledGrams(int pieceLength, int gramSize) {
    super(checkPieceLength(pieceLength));
    this.sampled = new Grams(gramSize);
    if (gramSize > pieceLength) {
      throw new IllegalArgumentException(
          "a piece of "
              + pieceLength
              + " characters cannot hold a gram of "
              + gramSize
              + "; raise the piece length, or lower the gram size");
    }
  }

  /** Returns the length, unless it is out of range. */
  public static int checkPieceLength(int length) {
    if (length < MIN_SIZE || length > MAX_SIZE) {
      throw new IllegalArgumentException(
          "the piece length must be from "
              + MIN_SIZE
              + " to "
              + MAX_SIZE
              + ", not "
              + length
              + "; give the length of the shortest patterns that must be fast");
    }
    return length;
  }

  /** Returns the number of code points in the grams that are sampled. */
  public int sampledSize() {
    return sampled.size();
  }

  @Override
  public int headLength() {
    return 0;
  }

  /** Returns the term of the piece that starts at this position. */
  @Override
  public BytesRef term(int[] codePoints, int start) {
    long least = Long.MAX_VALUE;
    for (int at = start; at + sampled.size() <= start + size(); at++) {
      least = Math.min(least, sampled.fingerprint(codePoints, at));
    }
    BytesRef term = new BytesRef(TERM_BYTES);
    writeTerm(numberOf(least), term);
    return term;
  }

  /** Reports the terms of all pieces of a text as numbers, some of them more than once. */
  public void sample(FoldedText text, IntConsumer numbers) {
    int gramSize = sampled.size();
    int gramsOfAPiece = size() - gramSize + 1;
    // Both go by the position of a gram's last code point, modulo RING.
    int[] codePoints = new int[RING];
    long[] fingerprints = new long[RING];
    long fingerprint = 0;
    long least = Long.MAX_VALUE;
    int leastAt = Integer.MIN_VALUE;
    for (int at = 0, position = 0; at < text.length(); position++) {
      int entering = Utf8.codePointAt(text.bytes(), at, text.length());
      at += Utf8.length(entering);
      fingerprint =
          sampled.roll(fingerprint, codePoints[(position - gramSize) & (RING - 1)], entering);
      codePoints[position & (RING - 1)] = entering;
      fingerprints[position & (RING - 1)] = fingerprint;
      if (position >= size() - 1 && (fingerprint < least || leastAt <= position - gramsOfAPiece)) {
        least = Long.MAX_VALUE;
        for (int gram = position - gramsOfAPiece + 1; gram <= position; gram++) {
          leastAt = fingerprints[gram & (RING - 1)] <= least ? gram : leastAt;
          least = Math.min(least, fingerprints[gram & (RING - 1)]);
        }
        numbers.accept(numberOf(least));
      }
    }
  }

  /** The least fingerprints have much the same top bits, so the others are mixed in. */
  private static int numberOf(long fingerprint) {
    return (int) (((fingerprint ^ (fingerprint >>> 32)) * BASE) >>> (Long.SIZE - TERM_BITS));
  }

  /** Writes the term of a number to the start of an array that has room for it. */
  public static void writeTerm(int number, BytesRef term) {
    term.bytes[0] = (byte) (number >>> 14);
    term.bytes[1] = (byte) ((number >>> 7) & 0x7F);
    term.bytes[2] = (byte) (number & 0x7F);
    term.length = TERM_BYTES;
  }
}
