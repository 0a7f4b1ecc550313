package org.gramsieve.opensearch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;

/**
 * Finds the search that a searcher serves; each has its own. A query cannot hold its request,
 * because the query cache would keep both alive and hand them to later searches.
 */
final class RunningSearches implements SearchOperationListener {
  private final Map<IndexSearcher, RunningSearch> running = new ConcurrentHashMap<>();

  @Override
  public void onPreQueryPhase(SearchContext context) {
    register(context);
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    register(context);
  }

  private void register(SearchContext context) {
    IndexSearcher searcher = context.searcher();
    if (running.putIfAbsent(searcher, new RunningSearch(context)) == null) {
      context.addReleasable(() -> running.remove(searcher));
    }
  }

  /** Returns null outside the query and fetch phases, as for the explain API. */
  @Nullable RunningSearch of(IndexSearcher searcher) {
    return running.get(searcher);
  }
}
