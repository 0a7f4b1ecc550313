package org.gramsieve.search.dictionary;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.word.Spelling;

/**
 * Finds the terms that may be forms of a word, without looking at most of the others.
 *
 * <p>Each term is cut into three pieces, and filed under the fingerprint of each, together with its
 * length. Two edits leave one piece whole, so a word need only be looked up under the pieces that
 * it could share with a term of each nearby length. A swap across a cut touches two pieces. It is
 * counted against the right one, and the left one is also looked up with its last letter swapped
 * back. With more than two edits, all terms are candidates.
 *
 * <p>The terms that are found so are then screened by their {@linkplain LetterSets letters}.
 */
@Internal
public final class PieceIndex implements DictionaryPart {
  public static final Kind<PieceIndex> KIND =
      new Kind<>() {
        @Override
        public long bytes(SortedTerms terms, Terms onDisk) {
          return tableBytes(terms.size());
        }

        @Override
        public PieceIndex create(SortedTerms terms, Terms onDisk) {
          return new PieceIndex(terms);
        }
      };

  private static final int PIECES = 3;
  private static final int TERMS_PER_BUCKET = 4;

  // An entry holds, from its lowest bit up, a term's letters, its length and its ordinal.
  private static final int LENGTH_SHIFT = 32;
  private static final int ORDINAL_SHIFT = 38;

  /** The length that an entry has for all terms of this many code points or more. */
  private static final int MAX_LENGTH = (1 << (ORDINAL_SHIFT - LENGTH_SHIFT)) - 1;

  private final SortedTerms terms;
  private final int bucketCount;

  /** For each piece, the entries of all terms, by bucket. */
  private final long[][] entries = new long[PIECES][];

  /**
   * For each piece, where each bucket starts among the entries. At first it counts them. While they
   * are filed, it goes down from each bucket's end to its start.
   */
  private final int[][] starts = new int[PIECES][];

  private final BytesRef spare = new BytesRef();
  private int[] decoded = new int[16];
  private int counted;
  private int filed;

  private PieceIndex(SortedTerms terms) {
    this.terms = terms;
    this.bucketCount = terms.size() / TERMS_PER_BUCKET + 1;
    Arrays.setAll(starts, piece -> new int[bucketCount + 1]);
  }

  /** Returns the index of some distinct terms that are in order, and belong to no segment. */
  public static PieceIndex of(List<BytesRef> sorted) {
    PieceIndex index = new PieceIndex(SortedTerms.of(sorted));
    index.load(Integer.MAX_VALUE);
    return index;
  }

  private static long tableBytes(long termCount) {
    return PIECES * (termCount * Long.BYTES + (termCount / TERMS_PER_BUCKET + 2) * Integer.BYTES);
  }

  @Override
  public long bytes() {
    return tableBytes(terms.size());
  }

  public SortedTerms terms() {
    return terms;
  }

  @Override
  public int load(LeafReader reader, String field, int steps) {
    return load(steps);
  }

  private int load(int steps) {
    for (; steps > 0 && counted < terms.size(); steps--) {
      int length = decode(terms.get(counted++, spare));
      for (int piece = 0; piece < PIECES; piece++) {
        starts[piece][bucketOf(piece, length)]++;
      }
    }
    for (; steps > 0 && filed < terms.size(); steps--) {
      file();
    }
    return filed == terms.size() ? steps : -1;
  }

  private void file() {
    for (int piece = 0; filed == 0 && piece < PIECES; piece++) {
      entries[piece] = new long[terms.size()];
      for (int bucket = 1; bucket <= bucketCount; bucket++) {
        starts[piece][bucket] += starts[piece][bucket - 1];
      }
    }
    int length = decode(terms.get(filed, spare));
    long entry =
        ((long) filed++ << ORDINAL_SHIFT)
            | ((long) Math.min(length, MAX_LENGTH) << LENGTH_SHIFT)
            | Integer.toUnsignedLong(LetterSets.of(decoded, length));
    for (int piece = 0; piece < PIECES; piece++) {
      entries[piece][--starts[piece][bucketOf(piece, length)]] = entry;
    }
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

  /** Reports the terms that may be forms of a spelling that has edits and is no prefix. */
  public void find(Spelling spelling, Checkpoint checkpoint, RangeConsumer found) {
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
    for (int i = 0; i < count; i++) {
      if (i == 0 || candidates[i] != candidates[i - 1]) {
        found.accept(candidates[i], candidates[i] + 1);
      }
    }
  }

  /** Collects the ordinals of the terms that may be forms of one word. */
  private final class Search {
    final IntsRefBuilder candidates = new IntsRefBuilder();
    private final int[] word;
    private final int letters;
    private final int budget;
    private final Checkpoint checkpoint;

    Search(Spelling spelling, Checkpoint checkpoint) {
      this.word = spelling.codePoints();
      this.letters = LetterSets.of(word, word.length);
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
          candidates.append((int) (entry >>> ORDINAL_SHIFT));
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
          candidates.append((int) (table[at] >>> ORDINAL_SHIFT));
        }
      }
    }

    private boolean hasLetters(long entry, int longer) {
      return LetterSets.minEdits(letters, (int) entry, longer) <= budget;
    }
  }
}
