package org.gramsieve.bench.fuzz;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.align.Edit;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.FoldedCosts;

/**
 * Any text is either refused, in one printable line that names the first bad line, or gives a table
 * that survives being written out, and under which a row's sides are within its cost.
 */
public final class CostTableFuzzer {
  private static final Pattern REFUSAL = Pattern.compile("fuzz:(\\d+): \\P{Cc}+");
  private static final Folding FOLDING = new StandardFolding(false, false);

  private CostTableFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    String text = data.consumeRemainingAsString();
    CostTable table;
    try {
      table = CostTable.parse("fuzz", text);
    } catch (IllegalArgumentException e) {
      Matcher refusal = REFUSAL.matcher(String.valueOf(e.getMessage()));
      assertTrue(e.getMessage(), refusal.matches());
      int line = Integer.parseInt(refusal.group(1));
      assertTrue(line >= 1 && line <= text.lines().count());
      table =
          CostTable.parse("fuzz", text.lines().limit(line - 1).collect(Collectors.joining("\n")));
    }

    StringBuilder written = new StringBuilder("\n");
    EditCosts costs = FoldedCosts.of(table, Metric.SWAP, FOLDING);
    for (CostTable.Row row : table.rows()) {
      assertTrue(row.cost() > 0 && row.cost() <= 1);
      written.append(escape(row.first()) + '\t' + escape(row.second()) + '\t' + row.cost() + '\n');
      int[] first = fold(row.first());
      int[] second = fold(row.second());
      long distance = Edit.script(second, first, costs).stream().mapToLong(Edit::cost).sum();
      assertEquals(Oracle.distance(first, second, costs), distance);
      assertTrue(distance <= Math.max(1, EditCosts.cost(row.cost())));
    }
    assertEquals(table, CostTable.parse("written", written.toString()));
  }

  private static String escape(String side) {
    return side.replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\n", "\\n")
        .replace("\r", "\\r")
        .replace("#", "\\#");
  }

  private static int[] fold(String side) {
    FoldedText folded = FOLDING.foldPattern(side);
    return Utf8.decode(folded.bytes(), 0, folded.length());
  }
}
