package org.gramsieve.docs;

import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.RegexpSyntax;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveWildcardQuery;

public class WildcardsAndRegexpsPageTest extends LuceneTestCase {
  public void testTheOpeningExample() {
    SieveField body = SieveField.of("body");
    List<Occurrence> colours = body.regexp("colou?r [0-9]+").find("Color 12, colour 7");
    List<Occurrence> roads = body.wildcard("mill*road").find("old mill on pond road");
    assertEquals(List.of("0-8", "10-18"), spans(colours));
    assertEquals(List.of("4-21"), spans(roads));
    assertEquals(List.of(), body.wildcard("mill*road").find("old mill", "pond road"));
  }

  public void testPerlSyntax() {
    SieveField body = SieveField.of("body");
    SieveQuery cats = body.regexp("^(?:grey|gray)\\b \\w+", RegexpSyntax.PERL);
    List<Occurrence> found = cats.find("Grey Kätzchen", "a gray cat"); // [0,13) of the first
    assertEquals(List.of("0-13"), spans(found));
  }

  public void testWholeWords() {
    SieveField body = SieveField.of("body");
    List<Occurrence> words =
        body.wildcard("harb*").wholeWords().find("a harbour, unharbed"); // [2,9)
    assertEquals(List.of("2-9"), spans(words));
  }

  public void testWholeValues() {
    SieveField body = SieveField.of("body");
    Query logs = body.wildcard("*.log").wholeValue();
    Query prefix = body.wildcard(SieveWildcardQuery.escape("why?") + "*").wholeValue();
    Query number = body.regexp("[0-9]*").wholeValue();
    assertEquals(List.of(1), matching(logs, "a.log.gz", "A.LOG"));
    assertEquals(List.of(0), matching(prefix, "Why? No.", "whys", "so why?"));
    assertEquals(List.of(2), matching(number, "", "12a", "12"));
  }

  private static List<String> spans(List<Occurrence> found) {
    return found.stream().map(o -> o.start() + "-" + o.end()).toList();
  }

  private static List<Integer> matching(Query query, String... values) {
    return ((SieveQuery) query).find(values).stream().map(Occurrence::value).toList();
  }
}
