package org.gramsieve.cli;

import java.io.IOException;
import org.gramsieve.cli.console.Failure;
import org.gramsieve.cli.input.CostFile;
import org.gramsieve.cli.input.WholeFiles;
import org.gramsieve.match.Metric;
import org.gramsieve.search.CostTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how edits are counted. */
final class EditOptions {
  static final String COSTS_HELP =
      "A table of edits that cost less than one: a file whose rows are two strings and a"
          + " cost, or ocr or keyboard.";

  @Option(
      names = "--metric",
      paramLabel = "M",
      description =
          "What counts as one edit: edit (insert, delete or replace; the default), hamming"
              + " (replace), swap (also swap two neighbours) or indel (insert or delete).")
  Metric metric = Metric.EDIT;

  @Option(names = "--costs", paramLabel = "FILE", description = COSTS_HELP)
  @Nullable String costs;

  /** Returns null without {@code --costs}. */
  @Nullable CostTable table(WholeFiles files) throws IOException {
    return table(costs, files);
  }

  /** A built-in name wins; {@code ./ocr} names a file. */
  static @Nullable CostTable table(@Nullable String costs, WholeFiles files) throws IOException {
    if (costs == null) {
      return null;
    }
    if (CostTable.names().contains(costs)) {
      return CostTable.named(costs);
    }
    if (!files.exists(costs)) {
      throw new Failure(
          costs
              + ": no such file, and the built-in tables are "
              + String.join(" and ", CostTable.names()));
    }
    CostTable table = CostFile.read(files, costs);
    if (table.rows().isEmpty()) {
      throw new Failure(
          costs + ": no rows; write two strings and a cost on each line, with tabs between");
    }
    return table;
  }
}
