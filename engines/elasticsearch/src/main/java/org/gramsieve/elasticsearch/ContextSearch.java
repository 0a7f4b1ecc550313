package org.gramsieve.elasticsearch;

import org.elasticsearch.search.SearchService;
import org.elasticsearch.search.internal.SearchContext;
import org.gramsieve.plugin.RunningSearch;

/** Shows the common code the timeout and the task of a search in Elasticsearch. */
final class ContextSearch extends RunningSearch {
  private final SearchContext context;

  ContextSearch(SearchContext context) {
    this.context = context;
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
