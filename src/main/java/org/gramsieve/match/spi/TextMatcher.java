package org.gramsieve.match.spi;

import java.util.function.DoublePredicate;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/**
 * What a query looks for, compiled once. It is immutable, and shared by segments and threads. One
 * matcher feeds the score, the explanation and the offsets, so the three cannot disagree.
 */
@Internal
public interface TextMatcher {
  /** The {@link #reach} of a matcher that may have to see all of a value from a match's start. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /** Returns what every matching value holds, from which an index picks its candidates. */
  Requirement requirement();

  /**
   * Returns the most code points that it takes to confirm and score one match, counting those
   * around it that show its edges.
   */
  int reach();

  /** Returns whether every value that meets the requirement matches, with a score of 1. */
  default boolean isItsRequirement() {
    return false;
  }

  /** Returns a checker for one thread. */
  Checker checker(boolean needsScore, Checkpoint checkpoint);

  /**
   * Returns a checker that accepts any text with an occurrence, even if a document needs more than
   * that one.
   */
  default Checker screen(Checkpoint checkpoint) {
    return checker(false, checkpoint);
  }

  /** Returns code points with which every matching value starts; none if that is not known. */
  default int[] valueStart() {
    return new int[0];
  }

  /** Reports the occurrences in a whole value, in any order. */
  void find(Slice value, Checkpoint checkpoint, HitSink sink);

  /**
   * Returns about how long reading and checking a byte of text takes, to weigh against a filter.
   */
  default double nanosPerByte() {
    return 1;
  }

  /** Returns a score that no document exceeds. */
  default float maxScore() {
    return 1;
  }

  /**
   * Returns a matcher that may miss documents whose score is not wanted, and scores the others as
   * this one does; or null if no score is wanted. Only a matcher that scores a document by its best
   * match may return another matcher than itself.
   *
   * @param wanted holds for every score above some bound
   */
  default @Nullable TextMatcher narrowedTo(DoublePredicate wanted) {
    return wanted.test(maxScore()) ? this : null;
  }

  /**
   * Receives occurrences.
   *
   * @hidden
   */
  @FunctionalInterface
  @Internal
  interface HitSink {
    /**
     * Takes one occurrence.
     *
     * @param startByte where it starts in the slice's array
     * @param endByte where it ends
     * @param cost its distance, in units of which {@link EditCosts#ONE} make one edit
     * @param place where its pattern stands in what the matcher was given: a keyword's index in the
     *     list, or a passage's first byte in the text; 0 if there is only one pattern
     */
    void accept(int startByte, int endByte, long cost, int place);
  }

  /**
   * Scores one document after another, and allocates nothing for each. It is shown slices of the
   * document, which may share text; every match stands, with its {@link #reach}, in one of them.
   *
   * @hidden
   */
  @Internal
  interface Checker {
    /** Starts on a new document. */
    void reset();

    /** Reads a slice, and returns true if no further slice can change the outcome. */
    boolean check(Slice text);

    /**
     * Returns 0 if the document does not match. Otherwise returns its score, or any positive number
     * if no score is needed.
     */
    float score();
  }
}
