package org.gramsieve.opensearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.RawTermRepair;
import org.gramsieve.plugin.RefusedQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.InnerHitContextBuilder;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.aggregations.SearchContextAggregations;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.internal.ShardSearchRequest;
import org.opensearch.search.rescore.RescoreContext;
import org.opensearch.search.sort.SortBuilder;

/** Builds the parts of a search again, if one of its {@link Suspects} needs a repair. */
record SearchRepair(SearchContext context, QueryShardContext shard) {
  void run() {
    try {
      ShardSearchRequest request = context.request();
      if (Suspects.in(request.source()).needRepair(shard)
          || Suspects.in(request.getAliasFilter()).needRepair(shard)) {
        rebuild(request, Objects.requireNonNullElseGet(request.source(), SearchSourceBuilder::new));
      }
    } catch (IOException e) {
      context.parsedQuery(new ParsedQuery(new RefusedQuery(new UncheckedIOException(e))));
    } catch (RuntimeException e) {
      context.parsedQuery(new ParsedQuery(new RefusedQuery(e)));
    }
  }

  private void rebuild(ShardSearchRequest request, SearchSourceBuilder asked) throws IOException {
    SearchSourceBuilder source =
        Suspects.repaired(asked, SearchSourceBuilder::new, shard.getWriteableRegistry());
    request.setAliasFilter(
        Suspects.repaired(request.getAliasFilter(), shard.getWriteableRegistry()));
    rebuildQuery(asked.query(), source.query());
    if (source.postFilter() != null) {
      context.parsedPostFilter(shard.toQuery(source.postFilter()));
    }
    if (!context.innerHits().getInnerHits().isEmpty()) {
      rebuildInnerHits(source);
    }
    if (source.sorts() != null) {
      SortBuilder.buildSort(source.sorts(), shard).ifPresent(context::sort);
    }
    SearchContextAggregations old = context.aggregations();
    if (old != null && !Suspects.in(asked.aggregations()).isEmpty()) {
      context.aggregations(
          new SearchContextAggregations(
              source.aggregations().build(shard, null), old.multiBucketConsumer()));
    }
    List<RescoreContext> rescorers = context.rescore();
    for (int i = 0; i < rescorers.size(); i++) {
      RescoreContext rescorer = source.rescores().get(i).buildContext(shard);
      if (rescorers.get(i).getRescoredDocs() != null) {
        rescorer.setRescoredDocs(rescorers.get(i).getRescoredDocs());
      }
      rescorers.set(i, rescorer);
    }
    if (source.highlighter() != null) {
      context.highlight(source.highlighter().build(shard));
    }
    context.preProcess(true); // Adds the index's boost and the alias's filter.
  }

  private void rebuildInnerHits(SearchSourceBuilder source) throws IOException {
    Map<String, InnerHitContextBuilder> builders = new HashMap<>();
    for (QueryBuilder query : new QueryBuilder[] {source.query(), source.postFilter()}) {
      if (query != null) {
        InnerHitContextBuilder.extractInnerHits(query, builders);
      }
    }
    context.innerHits().getInnerHits().clear();
    for (InnerHitContextBuilder builder : builders.values()) {
      builder.build(context, context.innerHits());
    }
  }

  /** Keeps what other plugins have put around the query, such as document-level security. */
  private void rebuildQuery(@Nullable QueryBuilder asked, QueryBuilder repaired) {
    ParsedQuery parsed = context.parsedQuery();
    Query tree = parsed.query();
    if (context.request().indexBoost() != 1 && tree instanceof BoostQuery boosted) {
      tree = boosted.getQuery();
    }
    if (asked != null && Suspects.in(asked).needRepair(shard)) {
      parsed = shard.toQuery(repaired);
      tree = RawTermRepair.exchange(tree, shard.toQuery(optimized(asked)).query(), parsed.query());
    }
    context.parsedQuery(new ParsedQuery(tree, parsed));
  }

  /** Later releases of OpenSearch 3 simplify a query before they build it. */
  private QueryBuilder optimized(QueryBuilder query) {
    try {
      Class<?> rewriters = Class.forName("org.opensearch.search.query.QueryRewriterRegistry");
      return (QueryBuilder)
          rewriters
              .getMethod("rewrite", QueryBuilder.class, QueryShardContext.class)
              .invoke(rewriters.getField("INSTANCE").get(null), query, shard);
    } catch (ReflectiveOperationException earlierRelease) {
      return query;
    }
  }
}
