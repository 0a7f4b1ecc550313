package org.gramsieve.plugin;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/** Runs a word query under the timeout, task and circuit breaker of each search. */
final class ShardWordQuery extends Query implements Accountable {
  private final WordQuery wrapped;

  ShardWordQuery(WordQuery query) {
    this.wrapped = query.summedStatistics();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    RunningSearch search = RunningSearch.of(searcher);
    if (search == null) {
      return wrapped.createWeight(searcher, mode, boost);
    }
    search.count(wrapped);
    return search.weigh(() -> wrapped.createWeight(searcher, mode, boost, search));
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (Leaves.areShownTo(visitor)) {
      wrapped.visit(visitor);
    }
  }

  @Override
  public long ramBytesUsed() {
    return wrapped.ramBytesUsed();
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return wrapped.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ShardWordQuery that && wrapped.equals(that.wrapped);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + wrapped.hashCode();
  }
}
