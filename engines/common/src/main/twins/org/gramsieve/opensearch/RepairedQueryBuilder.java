package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.gramsieve.plugin.RawTermRepair;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry.Entry;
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

/**
 * Passes what a full-text query makes through {@link RawTermRepair}. It is written and printed as
 * the query inside, so no other node, cache or log sees it.
 */
final class RepairedQueryBuilder extends AbstractQueryBuilder<RepairedQueryBuilder> {
  /**
   * In a rolling upgrade, a node of release 1.1 may send its wrapper. This takes it off, so that it
   * goes no further. The engine asserts that a query keeps its name when read, so such an upgrade
   * needs the engine's assertions off, as they are by default.
   */
  static final Entry OLD_FORM =
      new Entry(
          QueryBuilder.class,
          "sieve_repaired",
          in -> afterHeader(in).readNamedWriteable(QueryBuilder.class));

  private final QueryBuilder inner;

  RepairedQueryBuilder(QueryBuilder inner) {
    this.inner = inner;
    boost = inner.boost();
    queryName = inner.queryName();
  }

  /** Leaves out the boost and the name of the query inside, since these have been written. */
  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    try (BytesStreamOutput whole = new BytesStreamOutput()) {
      whole.setVersion(out.getVersion());
      inner.writeTo(whole);
      int length = afterHeader(whole.bytes().streamInput()).available();
      whole.bytes().slice(whole.size() - length, length).writeTo(out);
    }
  }

  private static StreamInput afterHeader(StreamInput query) throws IOException {
    query.readFloat();
    query.readOptionalString();
    return query;
  }

  @Override
  protected QueryBuilder doRewrite(QueryRewriteContext context) throws IOException {
    QueryBuilder rewritten = inner.rewrite(context);
    if (inner instanceof WrapperQueryBuilder) {
      return Suspects.wrapped(rewritten, context.getWriteableRegistry());
    }
    return rewritten.equals(inner) ? this : Suspects.wrapped(rewritten);
  }

  @Override
  protected @Nullable Query doToQuery(QueryShardContext context) throws IOException {
    return new RawTermRepair(new ContextShard(context))
        .build(() -> inner.toQuery(context), inner.boost(), isLenient());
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
    return inner.getWriteableName();
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
    return inner.toXContent(json, params);
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) {
    throw new IllegalStateException("only toXContent calls this");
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
