package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefArray;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.Counter;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/**
 * A dictionary on the heap that finds the forms of a word without looking at most of its terms.
 *
 * <p>Each term is cut into three pieces, and filed under the fingerprint of each, together with its
 * length. Two edits leave one piece whole, so a word need only be looked up under the pieces that
 * it could share with a term of each nearby length. A swap across a cut touches two pieces. It is
 * counted against the right one, and the left one is also looked up with its last letter swapped
 * back. With more than two edits, all terms are candidates.
 *
 * <p>Each candidate is first compared by its set of letters, since one edit removes at most one
 * letter from a word and adds at most one. {@link FormChecker} checks those that are left.
 *
 * <p>One thread at a time builds it, in steps as small as it likes: {@link #add} for each term, and
 * then {@link #file} until that returns true. From then on, any number of threads may search it.
 */
@Internal
public final class PieceIndex {
  private static final int PIECES = 3;
  private static final int TERMS_PER_BUCKET = 4;

  // An entry holds, from its lowest bit up, a term's letters, its length and its number.
  private static final int LENGTH_SHIFT = 32;
  private static final int NUMBER_SHIFT = 38;

  /** The length that an entry has for all terms of this many code points or more. */
  private static final int MAX_LENGTH = (1 << (NUMBER_SHIFT - LENGTH_SHIFT)) - 1;

  /** The most terms. */
  public static final int MAX_TERMS = 1 << (Long.SIZE - NUMBER_SHIFT);

  private final Counter termBytes = Counter.newCounter();
  private final BytesRefArray terms = new BytesRefArray(termBytes);
  private final int capacity;
  private final int bucketCount;

  /** For each piece, the entries of all terms, by bucket. */
  private final long[][] entries = new long[PIECES][];

  /**
   * For each piece, where each bucket starts among the entries. While terms are added it counts
   * them. While they are filed, it goes down from each bucket's end to its start.
   */
  private final int[][] starts = new int[PIECES][];

  private final BytesRefBuilder spare = new BytesRefBuilder();
  private int[] decoded = new int[16];
  private int filed;

  /** Creates a sieve for exactly this many terms. */
  public PieceIndex(int capacity) {
    this.capacity = capacity;
    this.bucketCount = capacity / TERMS_PER_BUCKET + 1;
    Arrays.setAll(starts, piece -> new int[bucketCount + 1]);
  }

  /** Returns the bytes that a sieve of this many terms takes, apart from the terms themselves. */
  public static long tableBytes(long termCount) {
    return PIECES * (termCount * Long.BYTES + (termCount / TERMS_PER_BUCKET + 2) * Integer.BYTES);
  }

  /** Returns the bytes that it takes, or will once the terms that it has are filed. */
  public long bytes() {
    return tableBytes(capacity) + termBytes.get();
  }

  public int size() {
    return terms.size();
  }

  /** Adds the next term. Forms are reported in the order of their adding. */
  public void add(BytesRef term) {
    terms.append(term);
    int length = decode(term);
    for (int piece = 0; piece < PIECES; piece++) {
      starts[piece][bucketOf(piece, length)]++;
    }
  }

  /** Files up to this many more terms, and returns whether all are filed. */
  public boolean file(int count) {
    if (filed == 0) {
      for (int piece = 0; piece < PIECES; piece++) {
        entries[piece] = new long[terms.size()];
        for (int bucket = 1; bucket <= bucketCount; bucket++) {
          starts[piece][bucket] += starts[piece][bucket - 1];
        }
      }
    }
    for (int end = filed + Math.min(count, terms.size() - filed); filed < end; filed++) {
      int length = decode(terms.get(spare, filed));
      long entry =
          ((long) filed << NUMBER_SHIFT)
              | ((long) Math.min(length, MAX_LENGTH) << LENGTH_SHIFT)
              | Integer.toUnsignedLong(letters(decoded, length));
      for (int piece = 0; piece < PIECES; piece++) {
        entries[piece][--starts[piece][bucketOf(piece, length)]] = entry;
      }
    }
    return filed == terms.size();
  }

  private int decode(BytesRef term) {
    decoded = ArrayUtil.grow(decoded, term.length);
    int length = 0;
    int end = term.offset + term.length;
    for (int at = term.offset; at < end; at = Utf8.forward(term.bytes, at, 1, end)) {
      decoded[length++] = Utf8.codePointAt(term.bytes, at, end);
    }
    return length;
  }

  private int bucketOf(int piece, int length) {
    return bucket(length, decoded, cut(piece, length), cut(piece + 1, length), false);
  }

  /**
   * Returns where a piece starts in a term. The outer pieces, which are used most, are the longer.
   */
  private static int cut(int piece, int length) {
    return switch (piece) {
      case 0 -> 0;
      case 1 -> (length + 2) / 3;
      case 2 -> length - (length + 1) / 3;
      default -> length;
    };
  }

  /** Returns the bucket of {@code text[from, to)}, if need be with the next letter for its last. */
  private int bucket(int termLength, int[] text, int from, int to, boolean swapLast) {
    long multiplier = 0x9E3779B97F4A7C15L;
    long fingerprint = termLength * multiplier;
    for (int at = from; at < to; at++) {
      fingerprint = (fingerprint + text[swapLast && at == to - 1 ? to : at]) * multiplier;
    }
    return (int) (((fingerprint >>> 32) * bucketCount) >>> 32);
  }

  /** Returns a set of 32 bits. The letters of one alphabet mostly get a bit each. */
  private static int letters(int[] text, int length) {
    int letters = 0;
    for (int at = 0; at < length; at++) {
      letters |= 1 << text[at];
    }
    return letters;
  }

  /** A term that is a form, and its grade. */
  @Internal
  public record Found(BytesRef term, int grade) {}

  /** Returns the forms of a spelling that has edits and is no prefix. */
  public List<Found> formsOf(Spelling spelling, Checkpoint checkpoint) {
    Search search = new Search(spelling, checkpoint);
    if (spelling.budget() >= PIECES) {
      search.screenAll();
    } else {
      for (int longer = -spelling.budget(); longer <= spelling.budget(); longer++) {
        search.screenByPieces(longer);
      }
    }
    int[] candidates = search.candidates.ints();
    int count = search.candidates.length();
    Arrays.sort(candidates, 0, count);
    FormChecker checker = new FormChecker(spelling, checkpoint);
    BytesRefBuilder buffer = new BytesRefBuilder();
    List<Found> forms = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (i == 0 || candidates[i] != candidates[i - 1]) {
        BytesRef term = terms.get(buffer, candidates[i]);
        int grade = checker.grade(term);
        if (grade != Grades.NONE) {
          forms.add(new Found(BytesRef.deepCopyOf(term), grade));
        }
      }
    }
    return forms;
  }

  /** Collects the numbers of the terms that may be forms of one word. */
  private final class Search {
    final IntsRefBuilder candidates = new IntsRefBuilder();
    private final int[] word;
    private final int letters;
    private final int budget;
    private final Checkpoint checkpoint;

    Search(Spelling spelling, Checkpoint checkpoint) {
      this.word = spelling.codePoints();
      this.letters = letters(word, word.length);
      this.budget = spelling.budget();
      this.checkpoint = checkpoint;
    }

    void screenAll() {
      checkpoint.spend(entries[0].length);
      int length = Math.min(word.length, MAX_LENGTH);
      for (long entry : entries[0]) {
        // Capping both lengths can only bring them closer, so the test stays safe.
        int longer = ((int) (entry >>> LENGTH_SHIFT) & MAX_LENGTH) - length;
        if (hasLetters(entry, longer)) {
          candidates.append((int) (entry >>> NUMBER_SHIFT));
        }
      }
    }

    /** Looks for terms that are this many code points longer than the word. */
    void screenByPieces(int longer) {
      screenPiece(0, longer, 0);
      screenPiece(2, longer, -longer);
      // The middle piece is needed only where each outer piece has one of the two edits.
      for (int shift = -1; shift <= 1 && budget == 2; shift++) {
        if (Math.abs(longer + shift) <= 1) {
          screenPiece(1, longer, shift);
        }
      }
    }

    /** Looks for terms with a piece that stands this much further on in the word than in them. */
    private void screenPiece(int piece, int longer, int shift) {
      int length = word.length + longer;
      int from = cut(piece, length) + shift;
      int to = cut(piece + 1, length) + shift;
      if (from >= 0 && to <= word.length) {
        screenBucket(piece, bucket(length, word, from, to, false), longer);
        if (from < to && to < word.length) {
          screenBucket(piece, bucket(length, word, from, to, true), longer);
        }
      }
    }

    private void screenBucket(int piece, int bucket, int longer) {
      long[] table = entries[piece];
      int end = starts[piece][bucket + 1];
      checkpoint.spend(end - starts[piece][bucket]);
      for (int at = starts[piece][bucket]; at < end; at++) {
        if (hasLetters(table[at], longer)) {
          candidates.append((int) (table[at] >>> NUMBER_SHIFT));
        }
      }
    }

    /** The edits that make a term longer remove no letter, and those that shorten it add none. */
    private boolean hasLetters(long entry, int longer) {
      int removed = Integer.bitCount(letters & ~(int) entry) + Math.max(0, longer);
      int added = Integer.bitCount((int) entry & ~letters) + Math.max(0, -longer);
      return Math.max(removed, added) <= budget;
    }
  }
}
