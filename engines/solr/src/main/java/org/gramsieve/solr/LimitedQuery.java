package org.gramsieve.solr;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.GramsieveQueryWrapper;
import org.gramsieve.search.WordQuery;

/**
 * Runs a query of the library under {@code timeAllowed} and Solr's other limits. It looks them up
 * for each search, because Solr's caches keep a query and run it again for later ones.
 */
final class LimitedQuery extends GramsieveQueryWrapper {
  LimitedQuery(GramsieveQuery query) {
    super(query.summedStatistics());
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

  /** Solr's caches weigh their keys by this, and a key keeps nothing of its search. */
  @Override
  public long ramBytesUsed() {
    return wrapped() instanceof WordQuery words ? words.retainedRamBytes() : super.ramBytesUsed();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    // Only the index writer searches a lone segment, to apply a delete. It does so on the thread of
    // any request, and would close if that request's limits threw.
    boolean deletes = searcher.getIndexReader() instanceof LeafReader;
    return wrapped()
        .createWeight(searcher, mode, boost, deletes ? Cancellation.NEVER : currentLimits());
  }
}
