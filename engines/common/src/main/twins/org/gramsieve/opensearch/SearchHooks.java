package org.gramsieve.opensearch;

import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.opensearch.search.internal.SearchContext;

/** Prepares a search on a shard, after it has been parsed and before each of its phases. */
final class SearchHooks implements SearchOperationListener {
  @Override
  public void onPreQueryPhase(SearchContext context) {
    new ContextSearch(context).register(context.searcher());
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    onPreQueryPhase(context);
    takeOverHighlighting(context);
  }

  private static void takeOverHighlighting(SearchContext context) {
    if (context.highlight() != null && context.parsedQuery() != null) {
      SearchHighlightContext taken =
          HighlightTakeover.of(
              context.highlight(), context.parsedQuery().query(), context.getQueryShardContext());
      context.highlight(taken == null ? context.highlight() : taken);
    }
    if (context.innerHits() != null) {
      context.innerHits().getInnerHits().values().forEach(SearchHooks::takeOverHighlighting);
    }
  }
}
