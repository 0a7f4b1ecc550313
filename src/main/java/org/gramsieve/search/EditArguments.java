package org.gramsieve.search;

import java.util.Arrays;
import java.util.List;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.jspecify.annotations.Nullable;

/** Checks and folds the metric and the cost table, for every query that takes them. */
final class EditArguments {
  /** About what one folded rule takes on the heap. */
  static final long BYTES_PER_RULE = 128;

  private EditArguments() {}

  static Metric required(@Nullable Metric metric) {
    if (metric == null) {
      throw new IllegalArgumentException(
          "the metric is null; give one of " + Arrays.toString(Metric.values()));
    }
    return metric;
  }

  static CostTable required(@Nullable CostTable table) {
    if (table == null) {
      throw new IllegalArgumentException(
          "the cost table is null; give one, such as CostTable.named(\"ocr\")");
    }
    return table;
  }

  /** Describes these as options of a query; nothing for the defaults. */
  static String describe(EditCosts costs, @Nullable CostTable table) {
    return (costs.metric() == Metric.EDIT ? "" : ", " + costs.metric())
        + (table == null ? "" : ", " + table)
        + (costs.exactDigits() ? ", exact digits" : "");
  }

  static EditCosts fold(Metric metric, @Nullable CostTable table, Folding folding) {
    return table == null ? new EditCosts(metric, List.of()) : table.fold(metric, folding);
  }
}
