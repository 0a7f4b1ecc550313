package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.stream.StreamSupport;
import org.elasticsearch.action.explain.ExplainRequest;
import org.elasticsearch.action.search.SearchQueryThenFetchAsyncAction.NodeQueryRequest;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.index.Index;
import org.elasticsearch.index.IndexService;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.mapper.DocumentMapper;
import org.elasticsearch.index.shard.IndexEventListener;
import org.elasticsearch.indices.cluster.IndexRemovalReason;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.fetch.ShardFetchRequest;
import org.elasticsearch.search.internal.AliasFilter;
import org.elasticsearch.search.internal.ShardSearchRequest;
import org.elasticsearch.search.query.QuerySearchRequest;
import org.elasticsearch.search.rank.feature.RankFeatureShardRequest;
import org.elasticsearch.transport.TransportInterceptor;
import org.elasticsearch.transport.TransportRequest;
import org.elasticsearch.transport.TransportRequestHandler;
import org.elasticsearch.transport.TransportService;
import org.gramsieve.plugin.SieveIndexes;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the {@link Suspects} of a request as it reaches a shard with a sieve field. The engine then
 * builds the search as it does any other, and other plugins see only the repaired query.
 */
public final class RequestRepair {
  private final SieveIndexes<DocumentMapper> indexes =
      new SieveIndexes<>(
          mapping ->
              StreamSupport.stream(mapping.mappers().fieldMappers().spliterator(), false)
                  .anyMatch(SieveFieldMapper.class::isInstance));
  private volatile @Nullable TransportService transport;

  RequestRepair() {}

  /** Elasticsearch calls this as the node starts. */
  @Inject
  public void setTransport(TransportService transport) {
    this.transport = transport;
  }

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
          String action, Executor executor, boolean forced, TransportRequestHandler<T> handler) {
        if (!action.startsWith("indices:data/read/")) {
          return handler;
        }
        return (request, channel, task) -> {
          repair(request, registry);
          handler.messageReceived(copyIfNeeded(action, request, registry), channel, task);
        };
      }
    };
  }

  private static @Nullable ShardSearchRequest searchIn(TransportRequest request) {
    if (request instanceof QuerySearchRequest afterStatistics) {
      return afterStatistics.shardSearchRequest();
    }
    if (request instanceof RankFeatureShardRequest rank) {
      return rank.getShardSearchRequest();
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
    }
  }

  private static AliasFilter wrapped(AliasFilter alias, NamedWriteableRegistry registry)
      throws IOException {
    return Suspects.in(alias).isEmpty()
        ? alias
        : Suspects.wrapped(alias, AliasFilter::readFrom, registry);
  }

  /** A search of several shards at once shows none of its parts, so it is read again as a whole. */
  @SuppressWarnings("unchecked") // The reader of an action makes its requests.
  private <T extends TransportRequest> T copyIfNeeded(
      String action, T request, NamedWriteableRegistry registry) throws IOException {
    boolean hidesShards = request instanceof NodeQueryRequest || request instanceof ExplainRequest;
    if (!hidesShards || Suspects.in(request, indexes::contains).isEmpty()) {
      return request;
    }
    TransportRequest copy =
        Suspects.wrapped(
            request,
            Objects.requireNonNull(transport).getRequestHandler(action)::newRequest,
            registry);
    copy.remoteAddress(request.remoteAddress());
    return (T) copy;
  }
}
