package org.gramsieve.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.search.Alignment;
import org.gramsieve.search.Alignment.Step;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

public class EditsPageTest extends LuceneTestCase {
  private final SieveField body = SieveField.of("body");

  public void testASwapIsOneEditOnlyUnderItsMetric() {
    SieveField body = SieveField.of("body");
    List<Occurrence> plain = body.approximate("report", 1).find("the reprot"); // none
    List<Occurrence> typed = body.approximate("report", 1).metric(Metric.SWAP).find("the reprot");
    assertEquals(List.of(), plain);
    assertEquals(1, typed.size());
    assertEquals(3, body.diff("ca", "abc", Metric.SWAP).distance(), 0);
  }

  public void testDigitsCanBeExact() {
    SieveQuery invoice = body.approximate("invoice 20418", 1).exactDigits().wholeWords();
    List<Occurrence> found =
        invoice.find("invoise 20418", "invoice 20417", "invoice 204189"); // the first
    assertEquals(List.of(0), found.stream().map(Occurrence::value).toList());
  }

  public void testATableMakesItsOwnEditsCheap() {
    CostTable ocr = CostTable.named("ocr");
    SieveQuery scanned = body.approximate("modern", 1).costs(ocr, 0.5);
    double distance = scanned.find("rn0dern times").get(0).distance(); // 0.5
    List<Occurrence> other = scanned.find("modeln times"); // none: that edit costs 1
    assertEquals(0.5, distance, 0);
    assertEquals(List.of(), other);

    CostTable own = CostTable.builder().addAll(ocr).add("ph", "f", 0.25).add("h", "", 0.5).build();
    assertEquals(1, body.diff("Christoph", "Crist0f", Metric.EDIT, own).distance(), 0);
  }

  public void testThreeTenthsFitTheirBudget() {
    CostTable tenth = CostTable.builder().add("a", "b", 0.1).build();
    assertEquals(1, body.approximate("aaa", 1).costs(tenth, 0.3).find("bbb").size());
  }

  public void testTheSampleFileIsATable() throws IOException {
    String page = Files.readString(Path.of("docs", "edits.md"));
    int start = page.indexOf("# Old spellings");
    assertEquals(
        CostTable.builder().add("ph", "f", 0.25).add("-\n", "", 0.25).build(),
        CostTable.parse("sample", page.substring(start, page.indexOf("```", start))));
  }

  public void testAnAlignmentHasTheStepsOfTheTable() {
    String text = "The Quaterly reprot is late";
    SieveQuery query = body.approximate("quarterly report", 2).metric(Metric.SWAP);
    Occurrence found = query.find(text).get(0);
    Alignment alignment = found.alignment();
    String shown = alignment.format(found.pattern(), text); // Qua[-r-]terly rep[-or-]{+ro+}t
    assertEquals("Qua[-r-]terly rep[-or-]{+ro+}t", shown);
    assertEquals(
        List.of(
            "KEEP [0, 3) to [4, 7) at cost 0",
            "DELETE [3, 4) to [7, 7) at cost 1",
            "KEEP [4, 13) to [7, 16) at cost 0",
            "SWAP [13, 15) to [16, 18) at cost 1",
            "KEEP [15, 16) to [18, 19) at cost 0"),
        alignment.steps().stream().map(Step::toString).toList());
    assertEquals("[REPLACE [0, 1) to [0, 1) at cost 1]", body.diff("ß", "s").steps().toString());
  }

  public void testDiffFoldsBothTexts() {
    Alignment changes = body.diff("The Colour  Purple", "the color purple");
    double edits = changes.distance(); // 1
    double indels = body.diff("ema ma mamu", "mama sa ma", Metric.INDEL).distance(); // 7
    assertEquals(1, edits, 0);
    assertEquals(7, indels, 0);
  }
}
