package org.gramsieve.match.verify;

import java.util.function.IntPredicate;
import org.gramsieve.match.spi.FuzzyPattern;

/** Computes, for each end in a text, the least cost of a stretch that ends there. Not shared. */
interface Distances {
  /** Sets the pattern and the text for the following calls of {@link #solve}. */
  void load(FuzzyPattern pattern, int[] text, int length);

  /**
   * Reports, once each and in any order, the ends up to {@code to} that are within the budget.
   *
   * @param firstStart where the earliest stretch starts
   * @param lastStart where the latest stretch starts
   * @param mayStart which positions between the two are starts
   */
  void solve(
      int firstStart, int lastStart, IntPredicate mayStart, int to, long budget, Listener listener);

  /** Receives ends. */
  @FunctionalInterface
  interface Listener {
    /** Takes an end, and returns the budget from now on: no higher, and negative to stop. */
    long reached(int end, long cost, long budget);
  }
}
