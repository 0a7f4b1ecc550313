package org.gramsieve.search;

import java.util.List;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;

public class SharedPassageQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  private static List<String> describe(List<Occurrence> found) {
    return found.stream()
        .map(o -> o.value() + ":" + o.start() + "-" + o.end() + " " + o.pattern())
        .toList();
  }

  public void testAnOccurrenceQuotesTheQuerysOwnText() {
    SharedPassageQuery query = BODY.sharedPassage("😀:Große\n\tStraße!", 8);
    List<Occurrence> found = query.find("no", "(GROSSE strasse)");
    assertEquals(List.of("1:1-15 Große\n\tStraße"), describe(found));
    assertEquals(14f / 17, query.score(found), 0);
  }

  public void testQuotesTheFirstOfSeveralPlaces() {
    SharedPassageQuery query = BODY.sharedPassage("Abcd3 aBcd1 abCd2", 4);
    assertEquals(List.of("0:0-4 Abcd"), describe(query.find("abcd")));
  }

  public void testPassagesFromDifferentPlacesMayOverlap() {
    SharedPassageQuery query = BODY.sharedPassage("abcde-cdefgh", 4);
    List<Occurrence> found = query.find("abcdefgh");
    assertEquals(List.of("0:0-5 abcde", "0:2-8 cdefgh"), describe(found));
    assertEquals(0.5f, query.score(found), 0);
  }

  public void testNoPassageSpansTwoValues() {
    assertEquals(List.of(), BODY.sharedPassage("abcd efgh", 6).find("abcd", "efgh"));
  }

  public void testRefusesBadArguments() {
    assertRefused("at least 1", "text", 0);
    assertRefused("lower the least length", "a   b", 4);
    assertRefused("empty", "", 1);
    assertRefused("limit", "a".repeat(SharedPassageQuery.MAX_LENGTH + 1), 50);
    assertRefused("limit", "\uFDFA".repeat(SharedPassageQuery.MAX_LENGTH / 2), 50);
  }

  private static void assertRefused(String words, String text, int minLength) {
    Exception e =
        expectThrows(IllegalArgumentException.class, () -> BODY.sharedPassage(text, minLength));
    assertTrue(e.getMessage(), e.getMessage().contains(words));
  }

  public void testALongTextIsAccountedForAndPrintsShort() {
    SharedPassageQuery query = BODY.sharedPassage("long text ".repeat(10_000), 50);
    assertTrue(query.ramBytesUsed() > 16 * 100_000);
    assertTrue(query.toString(), query.toString().length() < 400);
  }

  public void testEqualityFollowsTheTextAsGivenAndTheLength() {
    QueryUtils.checkEqual(BODY.sharedPassage("some text", 4), BODY.sharedPassage("some text", 4));
    QueryUtils.checkUnequal(BODY.sharedPassage("some text", 4), BODY.sharedPassage("some text", 5));
    QueryUtils.checkUnequal(BODY.sharedPassage("some text", 4), BODY.sharedPassage("Some text", 4));
  }
}
