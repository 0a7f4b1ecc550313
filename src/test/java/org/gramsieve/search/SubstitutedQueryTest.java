package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;

/** DifferentialTest compares this query with its oracle. */
public class SubstitutedQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  public void testTheRenamingIsOneToOneAndTheIndexCannotHelp() throws IOException {
    SieveQuery query = BODY.substituted("hello");
    try (Indexed index = Indexed.withoutDeletions(BODY, "uryyb", "urrrb", "uryzb", "中文😀😀é")) {
      assertEquals(Map.of(0, 1f, 3, 1f), index.scores(query));
      QueryUtils.check(random(), query, index.searcher);
      String why =
          index
              .searcher
              .explain(query, index.searcher.search(query, 1).scoreDocs[0].doc)
              .toString();
      assertTrue(why, why.contains("the index cannot help"));
    }
    QueryUtils.checkUnequal(query, BODY.contains("hello"));
  }

  public void testARequestTakesItsOptionsAndRefusesEdits() {
    assertEquals(
        BODY.substituted("hello").wholeWords(),
        SieveRequest.of(Map.of("substituted", "hello", "whole_words", true)).query(BODY));
    assertEquals(
        BODY.substituted("hello").wholeValue(),
        SieveRequest.of(Map.of("substituted", "hello", "whole_value", true)).query(BODY));
    expectThrows(
        IllegalArgumentException.class,
        () -> SieveRequest.of(Map.of("substituted", "hello", "max_edits", 1)));
    expectThrows(IllegalArgumentException.class, () -> BODY.substituted(""));
    expectThrows(IllegalArgumentException.class, () -> BODY.substituted("a".repeat(1_000_001)));
  }

  public void testALongPeriodicPatternIsFoundAtEveryShift() {
    assertEquals(200_001, BODY.substituted("ab".repeat(100_000)).find("éx".repeat(200_000)).size());
  }

  public void testACancellationStopsTheSearchOfOneValue() {
    int[] polls = {0};
    Cancellation late =
        () -> {
          if (++polls[0] > 12) {
            throw new CancellationException();
          }
        };
    expectThrows(
        CancellationException.class,
        () -> BODY.substituted("abc").find(List.of("ab".repeat(500_000)), late));
  }
}
