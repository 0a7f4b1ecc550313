package org.gramsieve.search;

import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;

/** Lets benchmarks fold a cost table as a query does. */
public final class FoldedCosts {
  private FoldedCosts() {}

  public static EditCosts of(CostTable table, Metric metric, Folding folding) {
    return table.fold(metric, folding);
  }
}
