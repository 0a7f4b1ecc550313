package org.gramsieve.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.gramsieve.plugin.RawTermRepair;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.core.common.io.stream.NamedWriteable;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.index.query.MatchQueryBuilder;
import org.opensearch.index.query.MultiMatchQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryStringQueryBuilder;
import org.opensearch.index.query.SimpleQueryStringBuilder;
import org.opensearch.index.query.TermsQueryBuilder;
import org.opensearch.index.query.WrapperQueryBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;

/**
 * Finds the queries in a request that may need {@link RawTermRepair}. Writing the request, as for
 * another node, is the one way to reach all its queries, wherever they stand.
 */
final class Suspects extends BytesStreamOutput {
  private final List<QueryBuilder> found = new ArrayList<>();

  /** Is null once the request is known to reach a sieve field. Until then no query is read. */
  private @Nullable Predicate<String> isSieveIndex;

  private Suspects(@Nullable Predicate<String> isSieveIndex) {
    this.isSieveIndex = isSieveIndex;
  }

  static List<QueryBuilder> in(@Nullable Writeable part) {
    return in(part, null);
  }

  /** Serves a request that tells its shards only when it is written, before its queries. */
  static List<QueryBuilder> in(@Nullable Writeable part, @Nullable Predicate<String> isSieveIndex) {
    try (Suspects suspects = new Suspects(isSieveIndex)) {
      if (part instanceof QueryBuilder query) {
        suspects.writeNamedWriteable(query);
      } else {
        suspects.writeOptionalWriteable(part);
      }
      return suspects.found;
    }
  }

  @Override
  public void writeString(String text) {
    if (isSieveIndex != null && isSieveIndex.test(text)) {
      isSieveIndex = null;
    }
  }

  @Override
  public void writeOptionalWriteable(@Nullable Writeable part) {
    try {
      if (part != null && (isSieveIndex == null || !(part instanceof SearchSourceBuilder))) {
        part.writeTo(this);
      }
    } catch (IOException | RuntimeException staysOnItsNode) {
      // A query that a rewrite has made may refuse to be written. The search must not fail.
    }
  }

  @Override
  public void writeNamedWriteable(NamedWriteable part) {
    if (isSieveIndex != null
        || part instanceof TermsQueryBuilder
        || part instanceof SieveQueryBuilder) {
      return; // Those two may be large, and hold no query.
    }
    if (part instanceof QueryBuilder query && isSuspect(query)) {
      found.add(query);
    } else {
      writeOptionalWriteable(part);
    }
  }

  static QueryBuilder wrapped(QueryBuilder query, NamedWriteableRegistry registry)
      throws IOException {
    if (in(query).isEmpty()) {
      return query;
    }
    return wrapped(
        out -> out.writeNamedWriteable(query),
        in -> in.readNamedWriteable(QueryBuilder.class),
        registry);
  }

  /** Returns a copy in which each suspect stands inside a {@link RepairedQueryBuilder}. */
  static <T> T wrapped(Writeable part, Writeable.Reader<T> reader, NamedWriteableRegistry registry)
      throws IOException {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      part.writeTo(out);
      return reader.read(
          new NamedWriteableAwareStreamInput(out.bytes().streamInput(), registry) {
            @Override
            public <C extends NamedWriteable> C readNamedWriteable(Class<C> kind)
                throws IOException {
              C read = super.readNamedWriteable(kind);
              return read instanceof QueryBuilder query ? kind.cast(wrapped(query)) : read;
            }

            /** Elasticsearch would read a list without the method above; OpenSearch lacks this. */
            @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"})
            public <C extends NamedWriteable> List<C> readNamedWriteableCollectionAsList(
                Class<C> kind) throws IOException {
              return readList(in -> readNamedWriteable(kind));
            }
          });
    }
  }

  /** Wraps a query if it is a suspect itself. */
  static QueryBuilder wrapped(QueryBuilder query) {
    return isSuspect(query) ? new RepairedQueryBuilder(query) : query;
  }

  private static boolean isSuspect(QueryBuilder query) {
    if (query instanceof QueryStringQueryBuilder full) {
      return full.analyzer() != null
          || full.quoteAnalyzer() != null
          || full.queryString().contains("/");
    }
    if (query instanceof SimpleQueryStringBuilder simple) {
      return simple.analyzer() != null
          || (simple.analyzeWildcard() && simple.value().contains("*"));
    }
    return (query instanceof MatchQueryBuilder match && match.analyzer() != null)
        || (query instanceof MultiMatchQueryBuilder multi && multi.analyzer() != null)
        || query instanceof WrapperQueryBuilder
        || RawTermRepair.printsAnalyzer(query.getWriteableName(), query);
  }
}
