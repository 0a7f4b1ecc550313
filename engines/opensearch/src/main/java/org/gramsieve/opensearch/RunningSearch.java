package org.gramsieve.opensearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;
import org.opensearch.common.lease.Releasable;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.index.mapper.IdFieldMapper;
import org.opensearch.search.SearchService;
import org.opensearch.search.internal.SearchContext;

/** One request on one shard: when it must stop, and the memory that its queries take. */
final class RunningSearch implements Cancellation {
  private final SearchContext context;
  private final Set<SieveQuery> counted = Collections.newSetFromMap(new IdentityHashMap<>());

  RunningSearch(SearchContext context) {
    this.context = context;
  }

  /** Counts the query against the circuit breaker, once, until the search ends. */
  synchronized void count(SieveQuery query) {
    if (counted.contains(query)) {
      return;
    }
    long bytes = query.ramBytesUsed();
    if (query instanceof KeywordsQuery keywords) {
      // Its exact size is known only once the automaton is built, so make room for the bound first.
      Releasable room = reserve(bytes);
      try {
        // A timeout thrown here would fail the shard, so it is not polled.
        bytes = keywords.compiledRamBytes(this::checkCancelled);
      } finally {
        room.close();
      }
    }
    context.addReleasable(reserve(bytes));
    counted.add(query);
  }

  private Releasable reserve(long bytes) {
    CircuitBreaker breaker =
        context.bigArrays().breakerService().getBreaker(CircuitBreaker.REQUEST);
    breaker.addEstimateBytesAndMaybeBreak(bytes, "sieve query");
    return () -> breaker.addWithoutBreaking(-bytes);
  }

  boolean hasTimeout() {
    return context.timeout() != null && !context.timeout().equals(SearchService.NO_TIMEOUT);
  }

  @Override
  public void check() {
    checkCancelled();
    if (hasTimeout()) {
      checkTimeout();
    }
  }

  private void checkCancelled() {
    if (context.isCancelled()) {
      throw new TaskCancelledException(
          "cancelled task with reason: " + context.getTask().getReasonCancelled());
    }
  }

  /**
   * Runs OpenSearch's own check, which is private, by opening a terms iterator on its reader. A
   * deadline of our own would also fire in the phases where OpenSearch lifts the timeout and does
   * not report it.
   */
  private void checkTimeout() {
    try {
      for (LeafReaderContext leaf : context.searcher().getLeafContexts()) {
        Terms ids = leaf.reader().terms(IdFieldMapper.NAME);
        if (ids != null) {
          ids.iterator();
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
