package org.gramsieve.solr;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/** As {@link LimitedQuery}, for a word query. */
final class LimitedWordQuery extends Query implements Accountable {
  private final WordQuery wrapped;

  /** Solr's caches of distributed statistics add up what each shard reports. */
  LimitedWordQuery(WordQuery query) {
    wrapped = query.summedStatistics();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    return wrapped.createWeight(searcher, mode, boost, LimitedQuery.limitsOf(searcher));
  }

  @Override
  public void visit(QueryVisitor visitor) {
    wrapped.visit(visitor);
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
    return other instanceof LimitedWordQuery that && wrapped.equals(that.wrapped);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + wrapped.hashCode();
  }
}
