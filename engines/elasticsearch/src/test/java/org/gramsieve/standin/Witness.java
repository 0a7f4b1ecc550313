package org.gramsieve.standin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.logging.log4j.LogManager;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.SearchExtBuilder;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.internal.ShardSearchRequest;
import org.elasticsearch.xcontent.XContentBuilder;

/**
 * Logs, after each phase of a search that holds {@code "ext": {"witness": label}}, the bytes of its
 * body and its alias's filter, and how often the body has been copied and written.
 */
public final class Witness extends Plugin implements SearchOperationListener, SearchPlugin {
  private static final String NAME = "witness";

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(this);
  }

  @Override
  public List<SearchExtSpec<?>> getSearchExts() {
    return List.of(
        new SearchExtSpec<>(
            NAME,
            in -> new Counter(in.readString(), in.readVInt() + 1),
            json -> new Counter(json.text(), 0)));
  }

  @Override
  public void onQueryPhase(SearchContext context, long nanos) {
    log("query", context);
  }

  @Override
  public void onFetchPhase(SearchContext context, long nanos) {
    log("fetch", context);
  }

  private static void log(String phase, SearchContext context) {
    if (context.getSearchExt(NAME) instanceof Counter counter) {
      ShardSearchRequest request = context.request();
      try (Uncounted out = new Uncounted()) {
        request.source().writeTo(out);
        out.writeOptionalNamedWriteable(request.getAliasFilter().getQueryBuilder());
        String bytes = Base64.getEncoder().encodeToString(BytesReference.toBytes(out.bytes()));
        LogManager.getLogger(Witness.class)
            .info(
                "witness {} {} copies={} writes={} {}",
                counter.label,
                phase,
                counter.copies,
                counter.writes,
                bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final class Uncounted extends BytesStreamOutput {}

  private static final class Counter extends SearchExtBuilder {
    private final String label;
    private final int copies;
    private final AtomicInteger writes = new AtomicInteger();

    Counter(String label, int copies) {
      this.label = label;
      this.copies = copies;
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      if (!(out instanceof Uncounted)) {
        writes.incrementAndGet();
        out.writeString(label);
        out.writeVInt(copies);
      }
    }

    @Override
    public String getWriteableName() {
      return NAME;
    }

    @Override
    public TransportVersion getMinimalSupportedVersion() {
      return TransportVersion.zero();
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
      return json.field(NAME, label);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Counter that && label.equals(that.label);
    }

    @Override
    public int hashCode() {
      return label.hashCode();
    }
  }
}
