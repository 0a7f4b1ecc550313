package org.gramsieve.opensearch;

import java.io.IOException;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.plugin.RunningSearch;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.SearchService;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/** Shows the common code the timeout and the task of a search in OpenSearch. */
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
  protected Weight weigh(IOSupplier<Weight> weight) throws IOException {
    try {
      return hasTimeout() ? new TimedWeight(weight.get(), false) : weight.get();
    } catch (TimeExceededException e) {
      return new TimedWeight(
          new MatchNoDocsQuery().createWeight(context.searcher(), ScoreMode.COMPLETE, 1), true);
    }
  }

  private boolean hasTimeout() {
    return context.timeout() != null && !context.timeout().equals(SearchService.NO_TIMEOUT);
  }

  @Override
  public void check() {
    checkCancelled();
    if (hasTimeout()) {
      checkTimeoutOf(context.searcher());
    }
  }

  @Override
  protected void checkCancelled() {
    if (context.isCancelled()) {
      throw new TaskCancelledException(
          "cancelled task with reason: " + context.getTask().getReasonCancelled());
    }
  }
}
