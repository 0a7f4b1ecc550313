package org.gramsieve.elasticsearch;

import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.elasticsearch.search.internal.SearchContext;
import org.gramsieve.plugin.RawTermRepair;

/** Prepares a search on a shard, after it has been parsed and before each of its phases. */
final class SearchHooks implements SearchOperationListener {
  @Override
  public void onPreQueryPhase(SearchContext context) {
    new ContextSearch(context).register(context.searcher());
    repairQueries(context);
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    onPreQueryPhase(context);
    takeOverHighlighting(context);
  }

  private static void repairQueries(SearchContext context) {
    SearchExecutionContext shard = context.getSearchExecutionContext();
    RawTermRepair repair = new RawTermRepair(new ContextShard(shard));
    if (context.parsedQuery() != null && repair.isNeeded(context.parsedQuery().query())) {
      ParsedQuery parsed = RepairedQueryBuilder.parse(context.request().source().query(), shard);
      Query boosted = new BoostQuery(parsed.query(), context.request().indexBoost());
      context.parsedQuery(new ParsedQuery(context.buildFilteredQuery(boosted), parsed));
    }
    if (context.parsedPostFilter() != null && repair.isNeeded(context.parsedPostFilter().query())) {
      context.parsedPostFilter(
          RepairedQueryBuilder.parse(context.request().source().postFilter(), shard));
    }
  }

  private static void takeOverHighlighting(SearchContext context) {
    if (context.highlight() != null && context.parsedQuery() != null) {
      SearchHighlightContext taken =
          HighlightTakeover.of(
              context.highlight(),
              context.parsedQuery().query(),
              context.getSearchExecutionContext());
      context.highlight(taken == null ? context.highlight() : taken);
    }
    if (context.innerHits() != null) {
      context.innerHits().getInnerHits().values().forEach(SearchHooks::takeOverHighlighting);
    }
  }
}
