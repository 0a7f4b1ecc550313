package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.NamedWriteable;
import org.elasticsearch.common.io.stream.NamedWriteableAwareStreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.QueryStringQueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.query.SimpleQueryStringBuilder;
import org.elasticsearch.xcontent.XContentBuilder;
import org.gramsieve.plugin.RawTermRepair;
import org.gramsieve.plugin.RefusedQuery;
import org.jspecify.annotations.Nullable;

/** Passes what a query parser has made through {@link RawTermRepair}. It never leaves its shard. */
final class RepairedQueryBuilder extends PortableQueryBuilder<RepairedQueryBuilder> {
  private final QueryBuilder parser;

  private RepairedQueryBuilder(QueryBuilder parser) {
    this.parser = parser;
    queryName = parser.queryName();
  }

  /**
   * Builds a query again, with each parser in it repaired. Writing a tree and reading it back is
   * the one way to replace a part of it, whatever compound queries it has.
   */
  static ParsedQuery parse(QueryBuilder tree, SearchExecutionContext context) {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      out.writeNamedWriteable(tree);
      return context.toQuery(
          new NamedWriteableAwareStreamInput(
              out.bytes().streamInput(), context.getWriteableRegistry()) {
            @Override
            public <C extends NamedWriteable> C readNamedWriteable(Class<C> kind)
                throws IOException {
              C read = super.readNamedWriteable(kind);
              return read instanceof QueryStringQueryBuilder
                      || read instanceof SimpleQueryStringBuilder
                  ? kind.cast(new RepairedQueryBuilder((QueryBuilder) read))
                  : read;
            }
          }.readNamedWriteable(QueryBuilder.class));
    } catch (IOException e) {
      return new ParsedQuery(new RefusedQuery(new UncheckedIOException(e)));
    } catch (RuntimeException e) {
      return new ParsedQuery(new RefusedQuery(e));
    }
  }

  @Override
  protected @Nullable Query doToQuery(SearchExecutionContext context) throws IOException {
    Query raw = parser.toQuery(context);
    return raw == null
        ? null
        : new RawTermRepair(new ContextShard(context)).repair(raw, isLenient());
  }

  private boolean isLenient() {
    if (parser instanceof QueryStringQueryBuilder full) {
      return RawTermRepair.isLenient(
          full.lenient(),
          full.defaultField() == null ? full.fields().keySet() : Set.of(full.defaultField()));
    }
    SimpleQueryStringBuilder simple = (SimpleQueryStringBuilder) parser;
    return simple.lenient() || RawTermRepair.isLenient(null, simple.fields().keySet());
  }

  @Override
  public String getWriteableName() {
    return parser.getWriteableName();
  }

  @Override
  protected void doWriteTo(StreamOutput out) {
    throw new UnsupportedOperationException("a repaired query stays on its shard");
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.field("repaired", parser);
  }

  @Override
  protected boolean doEquals(RepairedQueryBuilder other) {
    return parser.equals(other.parser);
  }

  @Override
  protected int doHashCode() {
    return parser.hashCode();
  }
}
