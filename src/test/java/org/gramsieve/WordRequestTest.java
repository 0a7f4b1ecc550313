package org.gramsieve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.tests.util.LuceneTestCase;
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
