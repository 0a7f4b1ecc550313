package org.gramsieve.plugin;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.GramsieveQueryWrapper;
import org.gramsieve.search.RequiredTerms;
import org.gramsieve.search.SieveQuery;

/**
 * Runs a query of the library under the timeout, task and circuit breaker of each search.
 *
 * <p>The engines tell no plugin when a DFS phase or an {@code _explain} begins or ends. There, each
 * weight is made while the breaker holds the bytes of all queries of the request so far.
 */
final class ShardQuery extends GramsieveQueryWrapper {
  /** Those bytes, by the searcher of the request. */
  private static final Map<IndexSearcher, AtomicLong> BYTES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Breaker breaker;
  private final AtomicLong bytesOfRequest;
  private final AtomicBoolean isCounted = new AtomicBoolean();

  ShardQuery(GramsieveQuery query, Shard shard) {
    super(query.summedStatistics());
    IndexSearcher searcher = shard.searcher();
    // The percolator builds stored queries while a search runs, and lets each go before the next.
    boolean isAlone = searcher == null || RunningSearch.of(searcher) != null;
    bytesOfRequest =
        isAlone ? new AtomicLong() : BYTES.computeIfAbsent(searcher, absent -> new AtomicLong());
    breaker = shard.breaker();
  }

  /** Refuses a query that would read all the text, if the cluster allows no expensive ones. */
  ShardQuery unlessTooExpensive(Shard shard) {
    if (!shard.allowsExpensiveQueries()
        && wrapped() instanceof SieveQuery sieve
        && sieve.readsAllText()) {
      throw new IllegalArgumentException(
          "the pattern is too short for the lean field [%s], and would read all its text, but 'search.allow_expensive_queries' is set to false; give a longer pattern"
              .formatted(sieve.field()));
    }
    return this;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    RunningSearch search = RunningSearch.of(searcher);
    if (search != null) {
      search.count(wrapped(), breaker);
      return search.weigh(() -> wrapped().createWeight(searcher, mode, boost, search));
    }
    long own = breaker.measure(wrapped(), Cancellation.NEVER);
    Runnable release =
        breaker.reserve(bytesOfRequest.addAndGet(isCounted.getAndSet(true) ? 0 : own));
    try {
      return wrapped().createWeight(searcher, mode, boost);
    } finally {
      release.run();
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    // The percolator stores these terms, and runs the query only on documents that hold one.
    List<Term> required =
        visitor.getClass().getName().contains(".percolator.QueryAnalyzer")
                && wrapped() instanceof SieveQuery sieve
            ? RequiredTerms.anyOf(sieve)
            : List.of();
    if (!required.isEmpty()) {
      visitor.getSubVisitor(Occur.SHOULD, this).consumeTerms(this, required.toArray(Term[]::new));
    } else if (Leaves.areShownTo(visitor)) {
      super.visit(visitor);
    }
  }
}
