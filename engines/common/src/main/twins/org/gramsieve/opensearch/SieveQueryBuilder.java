package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.SetOnce;
import org.gramsieve.plugin.ListLookup;
import org.gramsieve.plugin.SieveClause;
import org.gramsieve.plugin.SieveMapping;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryRewriteContext;
import org.opensearch.index.query.QueryShardContext;

/** The {@code sieve} query: reads, sends and prints a {@link SieveClause}. */
final class SieveQueryBuilder extends AbstractQueryBuilder<SieveQueryBuilder> {
  private final SieveClause clause;

  /** Set while the clause's stored lists are being fetched. It gets the options that hold them. */
  private @Nullable SetOnce<Map<String, Object>> fetching;

  private SieveQueryBuilder(SieveClause clause) {
    this.clause = clause;
  }

  SieveQueryBuilder(StreamInput in) throws IOException {
    super(in);
    clause =
        new SieveClause(
            in.readString(), in.readMap(StreamInput::readString, StreamInput::readGenericValue));
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(clause.field());
    out.writeMap(clause.options(), StreamOutput::writeString, StreamOutput::writeGenericValue);
  }

  static SieveQueryBuilder parse(XContentParser parser) throws IOException {
    Map<String, Object> body = parser.map();
    try {
      SieveClause.Parsed parsed = SieveClause.parse(body);
      return new SieveQueryBuilder(parsed.clause())
          .boost(parsed.boost())
          .queryName(parsed.queryName());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(
          parser.getTokenLocation(), "[{}] {}", e, SieveMapping.NAME, e.getMessage());
    }
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.field(SieveMapping.NAME, clause.print(boost, queryName));
  }

  @Override
  protected QueryBuilder doRewrite(QueryRewriteContext context) {
    if (fetching != null) {
      Map<String, Object> fetched = fetching.get();
      return fetched == null
          ? this
          : new SieveQueryBuilder(new SieveClause(clause.field(), fetched));
    }
    if (!ListLookup.anyIn(clause.options())) {
      return this;
    }
    SetOnce<Map<String, Object>> fetched = new SetOnce<>();
    context.registerAsyncAction(
        (client, listener) ->
            ListLookups.fetch(
                client::get,
                clause.options(),
                ActionListener.wrap(
                    options -> {
                      fetched.set(options);
                      listener.onResponse(null);
                    },
                    listener::onFailure)));
    SieveQueryBuilder waiting = new SieveQueryBuilder(clause);
    waiting.fetching = fetched;
    return waiting;
  }

  @Override
  protected Query doToQuery(QueryShardContext context) {
    ContextShard shard = new ContextShard(context);
    return new SieveClause(clause.field(), ListLookups.resolve(clause.options(), shard.breaker()))
        .toQuery(shard);
  }

  @Override
  public String getWriteableName() {
    return SieveMapping.NAME;
  }

  @Override
  protected boolean doEquals(SieveQueryBuilder other) {
    return clause.equals(other.clause);
  }

  @Override
  protected int doHashCode() {
    return clause.hashCode();
  }
}
