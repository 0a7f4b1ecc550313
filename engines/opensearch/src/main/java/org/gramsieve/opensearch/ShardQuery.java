package org.gramsieve.opensearch;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.gramsieve.search.SieveQuery;
import org.gramsieve.search.SieveQueryWrapper;

/** Runs a query of the library under the timeout, task and circuit breaker of each search. */
final class ShardQuery extends SieveQueryWrapper {
  private final RunningSearches searches;

  ShardQuery(SieveQuery query, RunningSearches searches) {
    super(query);
    this.searches = searches;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    RunningSearch search = searches.of(searcher);
    if (search == null) {
      return wrapped().createWeight(searcher, mode, boost);
    }
    search.count(wrapped());
    Weight weight = wrapped().createWeight(searcher, mode, boost, search);
    return search.hasTimeout() ? new TimedWeight(weight) : weight;
  }

  /**
   * Hides from Lucene's unified highlighter. OpenSearch 3 would have it analyze the whole field for
   * a query that it does not know, mark nothing, and refuse a long value.
   */
  @Override
  public void visit(QueryVisitor visitor) {
    if (!visitor.getClass().getPackageName().equals(UnifiedHighlighter.class.getPackageName())) {
      super.visit(visitor);
    }
  }
}
