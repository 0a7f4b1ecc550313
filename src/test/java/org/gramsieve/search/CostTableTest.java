package org.gramsieve.search;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.RandomText;
import org.gramsieve.search.CostTable.Row;
import org.gramsieve.search.argument.CostTableParser;
import org.junit.Test;

public class CostTableTest extends LuceneTestCase {
  @Test
  public void readsRowsCommentsAndEveryLineEnd() {
    String text =
        "\uFEFF# scans\r\nrn\tm\t0.25\r\n\n \t\n-\\n\t\t.5\t# hyphen\r\\#\t \\t\\\\\t 1 \t";
    assertEquals(
        List.of(new Row("rn", "m", 0.25), new Row("-\n", "", 0.5), new Row("#", " \t\\", 1)),
        CostTable.parse("t.tsv", text).rows());
  }

  @Test
  public void aBadRowGetsItsFileLineAndCause() {
    assertRefused("rn m 0.5", "no tab");
    assertRefused("rn\t0.5", "only one tab");
    assertRefused("a\tb\t0.5\tc", "three columns");
    assertRefused("a\tb\t0,5", "but is \"0,5\"");
    assertRefused("a\tb\t", "but is \"\"");
    assertRefused("a\tb\tNaN", "a number such as");
    assertRefused("a\tb\t1f", "a number such as");
    assertRefused("a\tb\t\u001b[0m", "but is \"?[0m\"");
    assertRefused("a\tb\t0", "above 0 and at most 1");
    assertRefused("a\tb\t-0.5", "above 0 and at most 1");
    assertRefused("a\tb\t1.01", "above 0 and at most 1");
    assertRefused("a\\x\tb\t1", "write \\\\ for a backslash");
    assertRefused("a\tb\\\t1", "write \\\\ for a backslash");
    assertRefused("a\0\tb\t1", "UTF-16");
    assertRefused("a".repeat(CostTable.MAX_SIDE_LENGTH + 1) + "\tb\t1", "characters at most");
  }

  private static void assertRefused(String row, String cause) {
    String message = refusal(() -> CostTable.parse("t.tsv", "# first\na\tb\t1\n" + row));
    assertTrue(message, message.startsWith("t.tsv:3: ") && message.contains(cause));
  }

  private static String refusal(ThrowingRunnable action) {
    return expectThrows(IllegalArgumentException.class, action).getMessage();
  }

  @Test
  public void refusesTooManyRows() {
    String rows = "a\tb\t1\n".repeat(CostTable.MAX_ROWS);
    assertEquals(CostTable.MAX_ROWS, CostTable.parse("t", rows).rows().size());
    assertEquals(
        "t:10001: a cost table may have 10000 rows at most",
        refusal(() -> CostTable.parse("t", rows + "c\td\t1")));
  }

  @Test
  public void readsUtf8FilesAndRefusesOthers() throws IOException {
    Path file = createTempFile();
    String text = "a\tb\t1\né\te\t0.5\n";
    Files.writeString(file, text);
    assertEquals(CostTable.parse("other", text), CostTable.read(file));
    Files.writeString(file, text, StandardCharsets.ISO_8859_1);
    assertTrue(refusal(() -> CostTable.read(file)).startsWith(file + ":2: the text is not UTF-8"));
    Files.write(file, new byte[CostTableParser.MAX_FILE_BYTES + 1]);
    assertTrue(refusal(() -> CostTable.read(file)).contains("4 MB at most"));
  }

  @Test
  public void rowsAreFoldedHoldBothWaysAndTheCheapestOfRepeatsCounts() {
    CostTable table =
        CostTable.parse("t", "RN\tm\t0.5\nM\trn\t0.25\nß\tSS\t0.1\n-\\n\t\t1e-30\nrn\tm\t1");
    assertEquals(
        List.of("rn>m 250000000", "m>rn 250000000", "- > 1", ">-  1"),
        rules(table, new StandardFolding(false, false)));
    assertEquals(10, rules(table, new StandardFolding(true, false)).size());
  }

  private static List<String> rules(CostTable table, Folding folding) {
    return table.fold(Metric.EDIT, folding).rules().stream()
        .map(
            r ->
                RandomText.string(r.pattern()) + ">" + RandomText.string(r.text()) + " " + r.cost())
        .toList();
  }

  @Test
  public void refusesMetricsThatItCannotExtend() {
    for (Metric metric : List.of(Metric.HAMMING, Metric.INDEL)) {
      String message =
          refusal(() -> CostTable.named("ocr").fold(metric, new StandardFolding(false, false)));
      assertTrue(message, message.contains("edit and swap metrics only"));
    }
  }

  @Test
  public void tablesWithTheSameRowsAreEqual() {
    CostTable built = CostTable.builder().add("rn", "m", 0.25).build();
    assertEquals(built, CostTable.parse("t", "rn\tm\t0.25"));
    assertEquals(built.hashCode(), CostTable.parse("t", "rn\tm\t0.25").hashCode());
    assertEquals(built, CostTable.builder().addAll(built).build());
    assertNotEquals(built, CostTable.parse("t", "rn\tm\t0.5"));
  }

  @Test
  public void theBuiltInTablesAreKnownByName() {
    assertTrue(CostTable.named("ocr").rows().contains(new Row("rn", "m", 0.25)));
    assertTrue(CostTable.named("keyboard").rows().contains(new Row("a", "s", 0.5)));
    assertEquals(
        "no cost table is named \"../ocr\"; use keyboard or ocr",
        refusal(() -> CostTable.named("../ocr")));
  }
}
