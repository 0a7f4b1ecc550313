package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.elasticsearch.index.query.InnerHitContextBuilder;
import org.elasticsearch.index.query.InnerHitsRewriteContext;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.Rewriteable;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.aggregations.SearchContextAggregations;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.internal.ShardSearchRequest;
import org.elasticsearch.search.rescore.RescoreContext;
import org.elasticsearch.search.sort.SortBuilder;
import org.gramsieve.plugin.RefusedQuery;

/** Builds the parts of a search again, if one of its {@link Suspects} needs a repair. */
record SearchRepair(SearchContext context, SearchExecutionContext shard) {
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
    shard.setAliasFilter(request.getAliasFilter().getQueryBuilder());
    context.parsedQuery(
        source.query() == null ? ParsedQuery.parsedMatchAllQuery() : shard.toQuery(source.query()));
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
              source.aggregations().build(old.factories().context(), null),
              old::getAggregationReduceContextBuilder));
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
    context.preProcess(); // Adds the index's boost and the alias's filter.
  }

  private void rebuildInnerHits(SearchSourceBuilder source) throws IOException {
    Map<String, InnerHitContextBuilder> builders = new HashMap<>();
    InnerHitsRewriteContext rewriting =
        new InnerHitsRewriteContext(shard.getParserConfig(), context::getRelativeTimeInMillis);
    for (QueryBuilder query : new QueryBuilder[] {source.query(), source.postFilter()}) {
      if (query != null) {
        InnerHitContextBuilder.extractInnerHits(
            Rewriteable.rewrite(query, rewriting, true), builders);
      }
    }
    context.innerHits().getInnerHits().clear();
    for (InnerHitContextBuilder builder : builders.values()) {
      builder.build(context, context.innerHits());
    }
  }
}
