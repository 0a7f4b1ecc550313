package org.gramsieve.opensearch;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.plugin.Breaker;
import org.gramsieve.plugin.ListLookup;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.get.GetRequest;
import org.opensearch.action.get.GetResponse;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.common.bytes.BytesArray;
import org.opensearch.core.common.bytes.BytesReference;

/** Fetches and reads the documents that hold stored lists. */
final class ListLookups {
  private ListLookups() {}

  /**
   * Gives the options with the source of each list that they name. The whole source is fetched each
   * time, with the caller's rights, since only that shows what the caller may read of it.
   */
  static void fetch(
      BiConsumer<GetRequest, ActionListener<GetResponse>> get,
      Map<String, Object> options,
      ActionListener<Map<String, Object>> listener) {
    Optional<ListLookup> next =
        ListLookup.allIn(options).stream().filter(one -> one.source() == null).findFirst();
    if (next.isEmpty()) {
      listener.onResponse(options);
      return;
    }
    ListLookup lookup = next.get();
    get.accept(
        new GetRequest(lookup.index(), lookup.id()).routing(lookup.routing()).preference("_local"),
        ActionListener.wrap(
            document -> {
              if (document.isSourceEmpty()) {
                throw lookup.fault("there is no such document, or it has no _source");
              }

              byte[] source = BytesReference.toBytes(document.getSourceAsBytesRef());
              fetch(get, lookup.withSource(options, new BytesRef(source)), listener);
            },
            listener::onFailure));
  }

  /** Returns fetched options with the node's lists in them. */
  static Map<String, Object> resolve(Map<String, Object> options, Breaker breaker) {
    return ListLookup.resolve(options, ListLookups::valueAt, breaker);
  }

  @SuppressWarnings("deprecation") // A source may be in any of the engine's formats.
  private static @Nullable Object valueAt(BytesRef source, String path) {
    return XContentMapValues.extractValue(
        path, XContentHelper.convertToMap(new BytesArray(source), false).v2());
  }
}
