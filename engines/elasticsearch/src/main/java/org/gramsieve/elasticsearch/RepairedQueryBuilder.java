package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.QueryRewriteContext;
import org.elasticsearch.index.query.QueryStringQueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.query.SimpleQueryStringBuilder;
import org.elasticsearch.index.query.WrapperQueryBuilder;
import org.elasticsearch.xcontent.XContentBuilder;
import org.gramsieve.plugin.RawTermRepair;
import org.jspecify.annotations.Nullable;

/** Passes what a full-text query makes through {@link RawTermRepair}. Users cannot write it. */
final class RepairedQueryBuilder extends PortableQueryBuilder<RepairedQueryBuilder> {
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
  protected @Nullable Query doToQuery(SearchExecutionContext context) throws IOException {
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
