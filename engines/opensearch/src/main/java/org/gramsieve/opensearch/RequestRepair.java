package org.gramsieve.opensearch;

import java.io.IOException;
import org.opensearch.action.explain.ExplainRequest;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.transport.TransportInterceptor;
import org.opensearch.transport.TransportRequest;
import org.opensearch.transport.TransportRequestHandler;

/** Repairs the queries that no {@link SearchHooks} see, as their request reaches its shard. */
record RequestRepair(NamedWriteableRegistry registry) implements TransportInterceptor {
  private static final String EXPLAIN_ON_SHARD = "indices:data/read/explain[s]";

  @Override
  public <T extends TransportRequest> TransportRequestHandler<T> interceptHandler(
      String action, String executor, boolean forced, TransportRequestHandler<T> handler) {
    if (!action.equals(EXPLAIN_ON_SHARD)) {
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
  }
}
