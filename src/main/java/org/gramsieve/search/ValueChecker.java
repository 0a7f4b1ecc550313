package org.gramsieve.search;

import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/**
 * Scores one folded value after another as a search of an index would, without working out where
 * the matches stand. It serves one thread.
 *
 * @hidden
 */
@Internal
public final class ValueChecker {
  private final Folding folding;
  private final TextMatcher matcher;
  private final TextMatcher.Checker checker;
  private final boolean decides;
  private final Slice slice = new Slice();

  /** Compiles the query, if that is still to do. */
  public ValueChecker(SieveQuery query, boolean needsScore) {
    query.checkComplete();
    Checkpoint never = Checkpoint.never();
    this.folding = query.format().folding();
    this.matcher = query.matcher(never);
    this.decides = !query.scoresFromOccurrences(needsScore);
    this.checker = matcher.checker(needsScore && decides, never);
  }

  /** Returns how values must be folded. */
  public Folding folding() {
    return folding;
  }

  /** Returns what every matching value holds. */
  public Requirement requirement() {
    return matcher.requirement();
  }

  /** Returns false if a score above 0 only means that {@link SieveQuery#find} has to judge. */
  public boolean decides() {
    return decides;
  }

  /**
   * Returns 0 if the value does not match; else its score, or any positive number if not needed.
   */
  public float score(byte[] folded, int length) {
    if (length == 0) {
      return 0;
    }
    checker.reset();
    checker.check(slice.set(folded, 0, length, false, false));
    return checker.score();
  }
}
