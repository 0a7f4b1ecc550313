package org.gramsieve.plugin;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.queries.WordQueryWrapper;
import org.gramsieve.search.WordQuery;

/** Runs a word query under the timeout, task and circuit breaker of each search. */
final class ShardWordQuery extends WordQueryWrapper {
  ShardWordQuery(WordQuery query) {
    super(query);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    RunningSearch search = RunningSearch.of(searcher);
    if (search == null) {
      return wrapped().createWeight(searcher, mode, boost);
    }
    search.count(wrapped());
    return search.weigh(() -> wrapped().createWeight(searcher, mode, boost, search));
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (Leaves.areShownTo(visitor)) {
      super.visit(visitor);
    }
  }
}
