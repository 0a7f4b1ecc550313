package org.gramsieve.match.verify;

import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/** Picks the kind of {@link Distances} that a pattern needs, and reuses one of each. */
final class Solvers {
  private final Checkpoint checkpoint;
  private final LandauVishkin diagonals;
  private @Nullable WeightedTable table;

  Solvers(Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
    this.diagonals = new LandauVishkin(checkpoint);
  }

  /** Returns a solver that is loaded with this pattern and text. */
  Distances load(FuzzyPattern pattern, int[] text, int length) {
    Distances solver = diagonals;
    if (!pattern.hasUnitCosts()) {
      if (table == null) {
        table = new WeightedTable(checkpoint);
      }
      solver = table;
    }
    solver.load(pattern, text, length);
    return solver;
  }
}
