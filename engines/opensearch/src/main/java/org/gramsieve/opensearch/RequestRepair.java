package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.stream.StreamSupport;
import org.gramsieve.plugin.SieveIndexes;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.explain.ExplainRequest;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.index.Index;
import org.opensearch.index.IndexService;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.indices.cluster.IndicesClusterStateService.AllocatedIndices.IndexRemovalReason;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.fetch.ShardFetchRequest;
import org.opensearch.search.internal.AliasFilter;
import org.opensearch.search.internal.ShardSearchRequest;
import org.opensearch.search.query.QuerySearchRequest;
import org.opensearch.transport.TransportInterceptor;
import org.opensearch.transport.TransportRequest;
import org.opensearch.transport.TransportRequestHandler;

/**
 * Wraps the {@link Suspects} of a request as it reaches a shard with a sieve field. The engine then
 * builds the search as it does any other, and other plugins see only the repaired query.
 */
final class RequestRepair {
  private final SieveIndexes<DocumentMapper> indexes =
      new SieveIndexes<>(
          mapping ->
              StreamSupport.stream(mapping.mappers().spliterator(), false)
                  .anyMatch(SieveFieldMapper.class::isInstance));

  IndexEventListener listener() {
    return new IndexEventListener() {
      @Override
      public void afterIndexCreated(IndexService index) {
        if (index.mapperService() != null) { // A closed index has none.
          indexes.add(index.indexUUID(), index.mapperService()::documentMapper);
        }
      }

      @Override
      public void afterIndexRemoved(Index index, IndexSettings settings, IndexRemovalReason why) {
        indexes.remove(index.getUUID());
      }
    };
  }

  TransportInterceptor interceptor(NamedWriteableRegistry registry) {
    return new TransportInterceptor() {
      @Override
      public <T extends TransportRequest> TransportRequestHandler<T> interceptHandler(
          String action, String executor, boolean forced, TransportRequestHandler<T> handler) {
        if (!action.startsWith("indices:data/read/")) {
          return handler;
        }
        return (request, channel, task) -> {
          repair(request, registry);
          handler.messageReceived(request, channel, task);
        };
      }
    };
  }

  private static @Nullable ShardSearchRequest searchIn(TransportRequest request) {
    if (request instanceof QuerySearchRequest afterStatistics) {
      return afterStatistics.shardSearchRequest();
    }
    if (request instanceof ShardFetchRequest fetch) {
      return fetch.getShardSearchRequest();
    }
    return request instanceof ShardSearchRequest search ? search : null;
  }

  private void repair(TransportRequest request, NamedWriteableRegistry registry)
      throws IOException {
    ShardSearchRequest search = searchIn(request);
    if (search != null && indexes.contains(search.shardId().getIndex().getUUID())) {
      search.setAliasFilter(wrapped(search.getAliasFilter(), registry));
      if (!Suspects.in(search.source()).isEmpty()) {
        search.source(Suspects.wrapped(search.source(), SearchSourceBuilder::new, registry));
      }
    } else if (request instanceof ExplainRequest explain
        && !Suspects.in(explain, indexes::contains).isEmpty()) {
      explain.filteringAlias(wrapped(explain.filteringAlias(), registry));
      explain.query(Suspects.wrapped(explain.query(), registry));
    }
  }

  private static AliasFilter wrapped(AliasFilter alias, NamedWriteableRegistry registry)
      throws IOException {
    return Suspects.in(alias).isEmpty()
        ? alias
        : Suspects.wrapped(alias, AliasFilter::new, registry);
  }
}
