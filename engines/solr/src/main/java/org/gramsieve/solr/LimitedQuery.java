package org.gramsieve.solr;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query of the library under {@code timeAllowed} and Solr's other limits. It looks them up
 * for each search, because Solr's caches keep a query and run it again for later ones.
 */
final class LimitedQuery extends Query implements Accountable {
  private final SieveQuery query;

  LimitedQuery(SieveQuery query) {
    this.query = query;
  }

  /** Returns the limits of the request that this thread serves. */
  static Cancellation currentLimits() {
    QueryLimits limits = QueryLimits.getCurrentLimits();
    return () -> {
      if (limits.shouldExit()) {
        throw new QueryLimitsExceededException(limits.formatExceptionMessage("sieve"));
      }
    };
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    return query.createWeight(searcher, mode, boost, currentLimits());
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public long ramBytesUsed() {
    return query.ramBytesUsed();
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LimitedQuery that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + query.hashCode();
  }
}
