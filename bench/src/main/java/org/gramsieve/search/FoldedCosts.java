package org.gramsieve.search;

import org.gramsieve.analysis.Folding;
import org.gramsieve.match.EditCosts;
import org.gramsieve.match.Metric;

/** Lets benchmarks fold a cost table as a query does. */
public final class FoldedCosts {
  private FoldedCosts() {}

  public static EditCosts of(CostTable table, Metric metric, Folding folding) {
    return table.fold(metric, folding);
  }
}
