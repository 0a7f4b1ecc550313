package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;

public class SieveQueryWrapperTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveQuery LATE = BODY.approximate("late", 1);

  private static class Wrapper extends SieveQueryWrapper {
    Wrapper(SieveQuery query) {
      super(query);
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
      return wrapped().createWeight(searcher, mode, boost, Cancellation.NEVER);
    }
  }

  public void testItStandsForTheQueryInside() throws IOException {
    Wrapper wrapper = new Wrapper(LATE);
    assertEquals(LATE.toString("body"), wrapper.toString("body"));
    assertEquals(LATE.ramBytesUsed(), wrapper.ramBytesUsed());
    try (Indexed index = Indexed.of(BODY, "late", "lute", "soon")) {
      assertEquals(index.scores(LATE), index.scores(wrapper));
    }
  }

  public void testItEqualsOnlyItsOwnClassAroundAnEqualQuery() {
    QueryUtils.checkEqual(new Wrapper(LATE), new Wrapper(BODY.approximate("late", 1)));
    assertNotEquals(new Wrapper(LATE), new Wrapper(BODY.contains("late")));
    assertNotEquals(new Wrapper(LATE), new Wrapper(LATE) {});
  }

  public void testLeavesAreFoundOnceInsideWrappersButNotUnderANegation() {
    SieveQuery title = SieveField.of("title").contains("report");
    Query tree =
        new BooleanQuery.Builder()
            .add(new BoostQuery(new Wrapper(LATE), 2), Occur.MUST)
            .add(title, Occur.MUST)
            .add(title, Occur.FILTER)
            .add(BODY.contains("soon"), Occur.MUST_NOT)
            .build();
    List<SieveQuery> leaves = SieveQuery.leavesOf(tree);
    assertEquals(2, leaves.size());
    assertTrue(leaves.containsAll(List.of(LATE, title)));
  }
}
