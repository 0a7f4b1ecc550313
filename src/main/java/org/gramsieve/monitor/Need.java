package org.gramsieve.monitor;

import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * What every hit of an alert has. It is a necessary condition only: the alert has the last word.
 */
sealed interface Need {
  /** The need that every document meets. */
  Need NOTHING = new AtLeast(0, List.of());

  static Need allOf(List<Need> parts) {
    return atLeast(parts.size(), parts);
  }

  static Need anyOf(List<Need> parts) {
    return atLeast(1, parts);
  }

  /** Returns a need of which {@link #NOTHING} is no part. */
  static Need atLeast(int count, List<Need> parts) {
    List<Need> real = parts.stream().filter(part -> !part.equals(NOTHING)).toList();
    int left = count - (parts.size() - real.size());
    if (left <= 0) {
      return NOTHING;
    }
    return left == 1 && real.size() == 1 ? real.get(0) : new AtLeast(left, real);
  }

  /** A document meets so many of the parts. */
  record AtLeast(int count, List<Need> parts) implements Need {}

  /**
   * A document has all words, and each near the next somewhere.
   *
   * @param words at least two, each made of clues in the terms of one field
   * @param maxSteps for each word but the last, the most positions from a term of it to one of the
   *     next
   */
  record Together(List<Need> words, List<Integer> maxSteps, boolean ordered) implements Need {}

  /**
   * A document has some text, within some edits.
   *
   * @param text UTF-8, unless it is a whole term without edits
   */
  record Clue(Source source, BytesRef text, int edits) implements Need {
    static Clue ofTerm(Kind kind, String field, BytesRef text, int edits) {
      return new Clue(new Source(kind, field, ""), text, edits);
    }

    static Clue ofWord(Kind kind, String field, BytesRef text, int edits) {
      return new Clue(new Source(kind, field, Source.WORDS), text, edits);
    }

    /** Marks the start of a term, or of a clue of {@link Kind#IN_TERM} that must stand there. */
    static BytesRef startOfTerm(int[] codePoints) {
      return new BytesRef("^" + new String(codePoints, 0, codePoints.length));
    }
  }

  /**
   * What the clues that are sought together share.
   *
   * @param signature the settings of a sieve field; empty for terms, or {@link #WORDS}
   */
  record Source(Kind kind, String field, String signature) {
    /** Stands for any field but a sieve field, which a word query refuses. */
    static final String WORDS = "words";
  }

  /** Where a clue is sought. A swap is one edit, but in {@link #TEXT}. The names are stored. */
  enum Kind {
    /** A whole term. */
    TERM,
    /** Any stretch of a term. */
    IN_TERM,
    /** Any stretch of a sieve field's folded text. */
    TEXT,
    TEXT_WITH_SWAPS
  }
}
