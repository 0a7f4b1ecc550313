package org.gramsieve.docs;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Occurrence;

/** Runs the examples of docs/keywords.md. */
public class KeywordsPageTest extends LuceneTestCase {
  public void testAnOccurrenceNamesItsKeyword() {
    SieveField body = SieveField.of("body");
    KeywordsQuery drugs = body.keywords(List.of("Aspirin", "ibuprofen"));
    List<Occurrence> found = drugs.find("Take ASPIRIN, not ibuprofen.");
    String first = found.get(0).pattern(); // "Aspirin", at [5, 12)

    assertEquals("Aspirin", first);
    assertEquals(List.of(5, 12), List.of(found.get(0).start(), found.get(0).end()));
    assertEquals(2, found.size());
  }

  public void testOverlaps() {
    SieveField body = SieveField.of("body");
    KeywordsQuery parts = body.keywords(List.of("sun", "set", "sunset"));
    List<Occurrence> all = parts.find("sunset"); // sun, sunset, set
    List<Occurrence> longest = parts.overlap(Overlap.LONGEST).find("sunset"); // sunset
    List<Occurrence> first = parts.overlap(Overlap.FIRST).find("sunset"); // sun, set

    assertEquals(List.of("sun", "sunset", "set"), patterns(all));
    assertEquals(List.of("sunset"), patterns(longest));
    assertEquals(List.of("sun", "set"), patterns(first));
  }

  public void testMinimumMatches() {
    SieveField body = SieveField.of("body");
    KeywordsQuery both = body.keywords(List.of("late", "report")).minimumMatches(2);
    float two = both.score(both.find("the report", "is late")); // 2
    List<Occurrence> none = both.find("late, late, late");

    assertEquals(2f, two, 0f);
    assertEquals(List.of(), none);
  }

  public void testTypos() {
    SieveField body = SieveField.of("body");
    KeywordsQuery firms = body.keywords(List.of("Northwind Trading", "fox", "map")).maxEdits(2);
    List<Occurrence> typed = firms.find("a fax from Norwind Trading"); // the firm, 2 edits; no fox
    KeywordsQuery inScans = firms.costs(CostTable.named("ocr"));
    List<Occurrence> scanned = inScans.find("the rnap room"); // map, at distance 0.25

    assertEquals(List.of("Northwind Trading"), patterns(typed));
    assertEquals(2, typed.get(0).distance(), 0);
    assertEquals(List.of("map"), patterns(scanned));
    assertEquals(0.25, scanned.get(0).distance(), 0);
  }

  private static List<String> patterns(List<Occurrence> found) {
    return found.stream().map(Occurrence::pattern).toList();
  }
}
