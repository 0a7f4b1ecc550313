package org.gramsieve.docs;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Keyword;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.StoredList;
import org.gramsieve.search.Typos;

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

  public void testEntriesWithIds() {
    SieveField body = SieveField.of("body");
    KeywordsQuery cities =
        body.entries(
            List.of(
                Keyword.of("Cordoba").id("ES"),
                Keyword.of("CORDOBA").id("AR"),
                Keyword.of("Santos").id("BR").maxEdits(0)));
    List<String> ids = cities.maxEdits(1).find("Santas in Cordova").get(0).ids(); // ES, AR

    assertEquals(List.of("ES", "AR"), ids);
  }

  public void testWhichOccurrenceWins() {
    KeywordsQuery york = SieveField.of("body").keywords(List.of("York", "New York")).maxEdits(1);
    assertEquals(List.of("York"), patterns(york.overlap(Overlap.LONGEST).find("Ncw York")));
    assertEquals(List.of("York"), patterns(york.overlap(Overlap.FIRST).find("Ncw York")));
    assertEquals(List.of("New York"), patterns(york.overlap(Overlap.WIDEST).find("Ncw York")));
  }

  public void testAWordScoresForOneKeywordUnlessAllAreReported() {
    KeywordsQuery all = SieveField.of("body").keywords(List.of("Marta", "Marte")).maxEdits(1);
    assertEquals(1.6f, all.score(all.find("Marty")), 1e-6f);
    for (KeywordsQuery one : List.of(all.overlap(Overlap.WIDEST), all.overlap(Overlap.LONGEST))) {
      assertEquals(0.8f, one.score(one.find("Marty")), 0f);
      assertEquals(1f, one.score(one.find("Marta")), 0f);
    }
  }

  public void testTypoRules() {
    SieveField body = SieveField.of("body");
    Typos rules = Typos.rules().knownWords(List.of("over", "well"));
    KeywordsQuery towns = body.keywords(List.of("Dover", "Ewell")).wholeWords().maxEdits(1);
    List<Occurrence> tags = towns.typos(rules).find("well over the hill at Dovor"); // Dovor alone

    assertEquals(List.of(22), tags.stream().map(Occurrence::start).toList());
  }

  public void testACostTableBuysNothingWithoutEdits() {
    KeywordsQuery map =
        SieveField.of("body").keywords(List.of("map")).costs(CostTable.named("ocr"));

    assertEquals(List.of(), map.find("rnap"));
    assertEquals(1, map.maxEdits(1).find("rnap").size());
  }

  public void testAnExactStartKeepsTheCaseOfTheFirstLetter() {
    SieveField cased = SieveField.builder("body").caseSensitive().build();
    KeywordsQuery town = cased.keywords(List.of("Reading")).wholeWords().maxEdits(1);

    assertEquals(1, town.find("reading").size());
    assertEquals(List.of(), town.typos(Typos.rules().exactStart(1)).find("reading"));
  }

  public void testNamesInAnyOrder() {
    SieveField body = SieveField.of("body");
    KeywordsQuery people =
        body.keywords(List.of("VELLACOURT, Oskar Henrik", "LUND, Oskar", "MOSS, Henrik"))
            .anyOrder();
    List<Occurrence> whole = people.maxEdits(1).find("Oskar Henrik Velacourt"); // distance 1
    List<Occurrence> part = people.missingWords(1).find("Oskar Vellacourt"); // distance 6
    List<Occurrence> other = people.missingWords(1).find("Oskar Henrik"); // nothing

    assertEquals(List.of(1.0), whole.stream().map(Occurrence::distance).toList());
    assertEquals(List.of(6.0), part.stream().map(Occurrence::distance).toList());
    assertEquals(List.of(), other);
  }

  public void testHostsAndAddresses() {
    SieveField body = SieveField.of("body");
    KeywordsQuery hosts = body.keywords(List.of("evil.com")).wordCharacters(".-");
    List<Occurrence> lookalikes = hosts.find("not-evil.com and evil.com.au"); // nothing
    List<Occurrence> host = hosts.find("It came from evil.com."); // evil.com

    assertEquals(List.of(), lookalikes);
    assertEquals(List.of("evil.com"), patterns(host));
    assertEquals(List.of(), hosts.find("www.evil.com"));
    assertEquals(1, hosts.wordCharacters("-").find("www.evil.com").size());
  }

  public void testAStoredList() {
    SieveField body = SieveField.of("body");
    StoredList stored = StoredList.of(List.of(Keyword.of("Mumbai").id("c7")));
    body.entries(stored).maxEdits(1).find("to Mumbay"); // compiles the list
    boolean ready = SieveField.of("title").entries(stored).maxEdits(1).isCompiled(); // true

    assertTrue(ready);
  }

  private static List<String> patterns(List<Occurrence> found) {
    return found.stream().map(Occurrence::pattern).toList();
  }
}
