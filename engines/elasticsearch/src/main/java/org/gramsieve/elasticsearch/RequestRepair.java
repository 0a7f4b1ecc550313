package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.concurrent.Executor;
import org.elasticsearch.action.explain.ExplainRequest;
import org.elasticsearch.action.search.SearchTransportService;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.internal.ShardSearchRequest;
import org.elasticsearch.transport.TransportInterceptor;
import org.elasticsearch.transport.TransportRequest;
import org.elasticsearch.transport.TransportRequestHandler;

/** Repairs the queries that no {@link SearchHooks} see, as their request reaches its shard. */
record RequestRepair(NamedWriteableRegistry registry) implements TransportInterceptor {
  private static final String EXPLAIN_ON_SHARD = "indices:data/read/explain[s]";

  @Override
  public <T extends TransportRequest> TransportRequestHandler<T> interceptHandler(
      String action, Executor executor, boolean forced, TransportRequestHandler<T> handler) {
    if (!action.equals(EXPLAIN_ON_SHARD)
        && !action.equals(SearchTransportService.DFS_ACTION_NAME)) {
      return handler;
    }
    return (request, channel, task) -> {
      repair(request);
      handler.messageReceived(request, channel, task);
    };
  }

  private void repair(TransportRequest request) throws IOException {
    if (request instanceof ExplainRequest explain) {
      explain.filteringAlias(Suspects.repaired(explain.filteringAlias(), registry));
      if (!Suspects.in(explain.query()).isEmpty()) {
        explain.query(Suspects.repaired(explain.query(), registry));
      }
    }
    // The filters of a knn section run in the phase that gathers statistics.
    if (request instanceof ShardSearchRequest search
        && search.source() != null
        && !search.source().knnSearch().isEmpty()) {
      search.setAliasFilter(Suspects.repaired(search.getAliasFilter(), registry));
      if (search.source().knnSearch().stream().anyMatch(knn -> !Suspects.in(knn).isEmpty())) {
        search.source(Suspects.repaired(search.source(), SearchSourceBuilder::new, registry));
      }
    }
  }
}
