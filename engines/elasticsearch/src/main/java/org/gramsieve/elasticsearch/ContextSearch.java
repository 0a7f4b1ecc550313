package org.gramsieve.elasticsearch;

import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.search.SearchService;
import org.elasticsearch.search.internal.SearchContext;
import org.gramsieve.plugin.RunningSearch;

/** Shows the common code the timeout, task and circuit breaker of a search in Elasticsearch. */
final class ContextSearch extends RunningSearch {
  private final SearchContext context;

  ContextSearch(SearchContext context) {
    this.context = context;
  }

  @Override
  protected Runnable reserve(long bytes) {
    CircuitBreaker breaker = context.circuitBreaker();
    breaker.addEstimateBytesAndMaybeBreak(bytes, LABEL);
    return () -> breaker.addWithoutBreaking(-bytes);
  }

  @Override
  protected void atEnd(Runnable action) {
    context.addReleasable(action::run);
  }

  @Override
  public void check() {
    checkCancelled();
    if (context.timeout() != null && !context.timeout().equals(SearchService.NO_TIMEOUT)) {
      checkTimeoutOf(context.searcher());
    }
  }

  @Override
  protected void checkCancelled() {
    if (context.getTask() != null) {
      context.getTask().ensureNotCancelled();
    }
  }
}
