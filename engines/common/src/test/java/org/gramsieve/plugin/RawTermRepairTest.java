package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.junit.Test;

public class RawTermRepairTest {
  private static final Query RAW = new PrefixQuery(new Term("s", "quart"));
  private static final Query REPAIRED = new TermQuery(new Term("s", "repaired"));

  /** Wraps a query as the document-level security of OpenSearch does. */
  private static Query restricted(Query query) {
    return new BooleanQuery.Builder()
        .add(new TermQuery(new Term("owner", "sales")), Occur.SHOULD)
        .setMinimumNumberShouldMatch(1)
        .add(new BoostQuery(query, 2), Occur.MUST)
        .build();
  }

  @Test
  public void aRepairKeepsTheFilterOfAnotherPlugin() {
    assertEquals(restricted(REPAIRED), RawTermRepair.exchange(restricted(RAW), RAW, REPAIRED));
  }

  @Test
  public void aRepairThatWouldDropAnUnknownWrapperIsRefused() {
    Query tree = restricted(new ConstantScoreQuery(RAW));
    assertThrows(IllegalArgumentException.class, () -> RawTermRepair.exchange(tree, RAW, REPAIRED));
  }
}
