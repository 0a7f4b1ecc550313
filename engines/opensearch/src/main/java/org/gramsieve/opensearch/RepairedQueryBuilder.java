package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.RawTermRepair;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryRewriteContext;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryStringQueryBuilder;
import org.opensearch.index.query.SimpleQueryStringBuilder;
import org.opensearch.index.query.WrapperQueryBuilder;

/** Passes what a full-text query makes through {@link RawTermRepair}. Users cannot write it. */
final class RepairedQueryBuilder extends AbstractQueryBuilder<RepairedQueryBuilder> {
  static final String NAME = "sieve_repaired";

  private final QueryBuilder inner;

  RepairedQueryBuilder(QueryBuilder inner) {
    this.inner = inner;
    queryName = inner.queryName();
  }

  RepairedQueryBuilder(StreamInput in) throws IOException {
    super(in);
    inner = in.readNamedWriteable(QueryBuilder.class);
  }

  /** Does what {@code writeNamedWriteable} does, in which {@link Suspects} would wrap it again. */
  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(inner.getWriteableName());
    inner.writeTo(out);
  }

  @Override
  protected QueryBuilder doRewrite(QueryRewriteContext context) throws IOException {
    QueryBuilder rewritten = inner.rewrite(context);
    if (inner instanceof WrapperQueryBuilder) {
      return Suspects.repaired(rewritten, context.getWriteableRegistry());
    }
    return rewritten.equals(inner) ? this : new RepairedQueryBuilder(rewritten);
  }

  @Override
  protected @Nullable Query doToQuery(QueryShardContext context) throws IOException {
    Query raw = inner.toQuery(context);
    return raw == null
        ? null
        : new RawTermRepair(new ContextShard(context)).repair(raw, isLenient());
  }

  private boolean isLenient() {
    if (inner instanceof QueryStringQueryBuilder full) {
      return RawTermRepair.isLenient(
          full.lenient(),
          full.defaultField() == null ? full.fields().keySet() : Set.of(full.defaultField()));
    }
    return inner instanceof SimpleQueryStringBuilder simple
        && (simple.lenient() || RawTermRepair.isLenient(null, simple.fields().keySet()));
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.field(NAME, inner);
  }

  @Override
  protected boolean doEquals(RepairedQueryBuilder other) {
    return inner.equals(other.inner);
  }

  @Override
  protected int doHashCode() {
    return inner.hashCode();
  }
}
