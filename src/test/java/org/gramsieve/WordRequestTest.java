package org.gramsieve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;
import org.junit.function.ThrowingRunnable;

public class WordRequestTest extends LuceneTestCase {
  private static final WordField TITLE = WordField.of("title");

  private static SieveRequest request(Map<String, ?> options) {
    Map<String, Object> all = new HashMap<>(options);
    all.put("match", "old mill");
    return SieveRequest.of(all);
  }

  public void testEachOptionIsTheMethodOfItsName() {
    WordQuery query = TITLE.match("old mill");
    Map<Map<String, ?>, WordQuery> expected =
        Map.of(
            Map.of(), query,
            Map.of("all_words", false, "prefix", "false"), query,
            Map.of("all_words", "true", "max_edits", 0), query.allWords().maxEdits(0),
            Map.of("minimum_matches", "2", "prefix", true), query.minimumMatches(2).prefix(),
            Map.of("phrase", 0, "all_words", true), query.phrase(0),
            Map.of("near", "3", "max_edits", 4), query.near(3).maxEdits(4));
    expected.forEach((options, same) -> assertEquals(same, request(options).query(List.of(TITLE))));
    assertTrue(request(Map.of()).isMatch());
  }

  public void testTypoRulesAddUp() {
    Map<String, ?> options =
        Map.of(
            "max_edits",
            "AUTO:5,9",
            "prefix_length",
            "1",
            "exact_words",
            "Sonos",
            "known_words",
            List.of("table", "cable"));
    Typos rules =
        Typos.rules()
            .minLengths(5, 9)
            .exactStart(1)
            .exactWords(List.of("Sonos"))
            .knownWords(List.of("table", "cable"));
    assertEquals(TITLE.match("old mill").typos(rules), request(options).query(List.of(TITLE)));
    assertEquals(rules, SieveRequest.typos(options, RequestLimits.DEFAULT));
    assertEquals(
        TITLE.match("old mill"), request(Map.of("max_edits", "AUTO")).query(List.of(TITLE)));

    request(options).check(RequestLimits.of(Map.of("max_keywords", 3, "max_length", 23)));
    RequestLimits few = RequestLimits.of(Map.of("max_keywords", 2));
    assertRefused("3 listed words", () -> request(options).check(few));
    assertRefused("3 listed words", () -> SieveRequest.typos(options, few));
    assertRefused(
        "23 characters", () -> request(options).check(RequestLimits.of(Map.of("max_length", 22))));
  }

  public void testTypoRulesAloneCapTheEditsByTheirLengths() {
    for (int edits = 0; edits <= 2; edits++) {
      Typos rules = SieveRequest.typos(Map.of("max_edits", edits), RequestLimits.DEFAULT);
      assertEquals(edits, TITLE.match("lantern").typos(rules).find("lantarn lintarn").size());
    }
    assertRefused(
        "at most 2", () -> SieveRequest.typos(Map.of("max_edits", 3), RequestLimits.DEFAULT));
    assertRefused(
        "unknown option", () -> SieveRequest.typos(Map.of("near", 3), RequestLimits.DEFAULT));
  }

  public void testTheSearchBoxTakesItsOptions() {
    SieveRequest request =
        SieveRequest.of(
            Map.of(
                "search_box",
                "old mi",
                "infix",
                true,
                "costs",
                "keyboard",
                "popularity",
                "sold",
                "minimum_should_match",
                2,
                "typos_if_fewer_than",
                5));
    WordQuery box =
        TITLE
            .searchBox("old mi")
            .infix()
            .costs(CostTable.named("keyboard"))
            .minimumShouldMatch("2")
            .typosIfFewerThan(5);
    assertTrue(request.isMatch());
    assertEquals(
        box.popularity(DoubleValuesSource.fromLongField("sold")), request.query(List.of(TITLE)));
    assertEquals(
        box.popularity(DoubleValuesSource.fromFloatField("sold")),
        request.query(List.of(TITLE), DoubleValuesSource::fromFloatField));
  }

  public void testAWholeNameTakesALeastScoreAndOneField() {
    SieveRequest request =
        SieveRequest.of(
            Map.of(
                "resembles",
                "Ilse Marrow",
                "min_score",
                "0.7",
                "prefix_length",
                1,
                "max_edits",
                1));
    assertEquals(
        TITLE.resembles("Ilse Marrow", 0.7).maxEdits(1).typos(Typos.rules().exactStart(1)),
        request.query(List.of(TITLE)));
    assertTrue(request.isMatch() && request.needsPositions());
    assertEquals(
        TITLE.resembles("Ilse", 0),
        SieveRequest.of(Map.of("resembles", "Ilse")).query(List.of(TITLE)));
    assertRefused("name just one", () -> request.query(List.of(TITLE, WordField.of("body"))));
    assertRefused(
        "does not apply", () -> SieveRequest.of(Map.of("resembles", "a", "all_words", true)));
  }

  public void testOptionsOfOtherKindsAreRefused() {
    Map<Map<String, ?>, String> causes =
        Map.of(
            Map.of("search_box", "a", "phrase", 0), "phrase does not apply to search_box",
            Map.of("search_box", "a", "popularity", 3), "must be the name of a field",
            Map.of("search_box", "a", "costs", "ocr", "max_edits", 0.5), "must be a whole number",
            Map.of("match", "a", "popularity", "sold"), "use it with search_box",
            Map.of("match", "a", "minimum_should_match", 1.5), "whole number",
            Map.of("match", "a", "minimum_should_match", 1, "all_words", true),
                "do not go together",
            Map.of("query", "a", "known_words", "b"), "use it with keywords or match");
    causes.forEach((options, cause) -> assertRefused(cause, () -> SieveRequest.of(options)));
  }

  public void testWhatCannotBeHonouredIsRefused() {
    Map<Map<String, ?>, String> causes =
        Map.of(
            Map.of("phrase", 0, "near", 0), "do not go together",
            Map.of("all_words", true, "minimum_matches", 1), "do not go together",
            Map.of("near", 1, "minimum_matches", 2), "do not go together",
            Map.of("phrase", true), "phrase",
            Map.of("near", -1), "from 0 to 10000",
            Map.of("max_edits", 1.5), "max_edits",
            Map.of("metric", "swap"), "does not apply",
            Map.of("whole_value", true), "does not apply");
    causes.forEach(
        (options, cause) -> assertRefused(cause, () -> request(options).query(List.of(TITLE))));
    assertRefused("does not apply", () -> SieveRequest.of(Map.of("query", "mill", "prefix", true)));
    assertRefused("is a sieve field", () -> request(Map.of()).query(SieveField.of("body")));
    assertRefused(
        "name a sieve field", () -> SieveRequest.of(Map.of("query", "mill")).query(List.of(TITLE)));
    assertRefused(
        "max_edits",
        () -> request(Map.of("max_edits", 3)).check(RequestLimits.of(Map.of("max_edits", 2))));
  }

  private static void assertRefused(String part, ThrowingRunnable call) {
    String message = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(part));
  }
}
