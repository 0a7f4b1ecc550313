package org.gramsieve.opensearch;

import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.gramsieve.plugin.Breaker;
import org.gramsieve.plugin.ListLookup;
import org.gramsieve.plugin.SieveMapping;
import org.gramsieve.plugin.Tagging;
import org.gramsieve.queries.Tagger;
import org.gramsieve.search.Cancellation;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRunnable;
import org.opensearch.core.action.ActionListener;
import org.opensearch.ingest.AbstractProcessor;
import org.opensearch.ingest.ConfigurationUtils;
import org.opensearch.ingest.IngestDocument;
import org.opensearch.threadpool.ThreadPool;

/** The ingest processor {@code sieve}: writes the ids of a list's entries that a field holds. */
final class SieveProcessor extends AbstractProcessor {
  /** Under this key the context of a request keeps the tagger for all of its documents. */
  private final String key = "_sieve_tagger_" + UUID.randomUUID();

  private final Parameters node;
  private final Supplier<Breaker> breaker;
  private final Tagging tagging;

  /** Is null if a list is stored, or so long that the node's cache must hold it. */
  private final @Nullable Tagger fixed;

  SieveProcessor(
      Parameters node,
      Supplier<Breaker> breaker,
      String tag,
      String description,
      Map<String, Object> definition) {
    super(tag, description);
    this.node = node;
    this.breaker = breaker;
    try {
      tagging = new Tagging(definition);
      Tagger checked = tagging.tagger(ListLookup.withStandIns(tagging.options()));
      fixed = ListLookup.anyIn(tagging.options()) || tagging.hasLongList() ? null : checked;
    } catch (IllegalArgumentException e) {
      throw ConfigurationUtils.newConfigurationException(
          SieveMapping.NAME, tag, null, String.valueOf(e.getMessage()));
    }
    definition.clear(); // The engine refuses what is left.
  }

  @Override
  public String getType() {
    return SieveMapping.NAME;
  }

  /** Elasticsearch asks this; OpenSearch runs every processor as one that may wait. */
  @SuppressWarnings({"MissingOverride", "UnusedMethod"})
  public boolean isAsync() {
    return fixed == null;
  }

  @Override
  public IngestDocument execute(IngestDocument document) {
    return tag(document, Objects.requireNonNull(fixed));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The handler gets the outcome.
  public void execute(IngestDocument document, BiConsumer<IngestDocument, Exception> handler) {
    (fixed == null ? taggerOfRequest() : CompletableFuture.completedFuture(fixed))
        .whenComplete(
            (tagger, unread) -> {
              Exception fault = (Exception) unread;
              try {
                if (fault == null) {
                  tag(document, tagger);
                }
              } catch (RuntimeException refused) {
                fault = refused;
              }
              handler.accept(fault == null ? document : null, fault);
            });
  }

  private IngestDocument tag(IngestDocument document, Tagger tagger) {
    Object given = document.getFieldValue(tagging.field(), Object.class, true);
    tagging.apply(tagger, given).forEach(document::setFieldValue);
    return document;
  }

  /**
   * Fetches the stored lists once for a request, with its rights, and compiles them on a write
   * thread.
   */
  private CompletableFuture<Tagger> taggerOfRequest() {
    CompletableFuture<Tagger> known = node.threadContext.getTransient(key);
    if (known != null) {
      return known;
    }
    CompletableFuture<Tagger> tagger = new CompletableFuture<>();
    node.threadContext.putTransient(key, tagger);
    ActionListener<Tagger> done =
        ActionListener.wrap(tagger::complete, tagger::completeExceptionally);
    ListLookups.fetch(
        node.client::get,
        tagging.options(),
        ActionListener.wrap(
            fetched ->
                node.client
                    .threadPool()
                    .executor(ThreadPool.Names.WRITE)
                    .execute(ActionRunnable.supply(done, () -> compile(fetched))),
            done::onFailure));
    return tagger;
  }

  private Tagger compile(Map<String, Object> fetched) {
    Tagger tagger =
        tagging.tagger(tagging.withCachedList(ListLookups.resolve(fetched, breaker.get())));
    breaker.get().measure(tagger.query(), Cancellation.NEVER);
    return tagger;
  }
}
