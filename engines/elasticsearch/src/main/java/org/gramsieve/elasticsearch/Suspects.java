package org.gramsieve.elasticsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.NamedWriteable;
import org.elasticsearch.common.io.stream.NamedWriteableAwareStreamInput;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.io.stream.Writeable;
import org.elasticsearch.index.query.MatchQueryBuilder;
import org.elasticsearch.index.query.MultiMatchQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.QueryStringQueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.query.SimpleQueryStringBuilder;
import org.elasticsearch.index.query.TermsQueryBuilder;
import org.elasticsearch.index.query.WrapperQueryBuilder;
import org.elasticsearch.search.internal.AliasFilter;
import org.gramsieve.plugin.RawTermRepair;
import org.jspecify.annotations.Nullable;

/**
 * The queries in a part of a request that may need {@link RawTermRepair}. Writing the part, as for
 * another node, is the one way to reach all its queries, wherever they stand.
 */
final class Suspects {
  private final List<QueryBuilder> found = new ArrayList<>();

  private Suspects() {}

  static Suspects in(@Nullable Writeable part) {
    Suspects suspects = new Suspects();
    try (Collector out = suspects.new Collector()) {
      if (part instanceof QueryBuilder query) {
        out.writeNamedWriteable(query);
      } else if (part != null) {
        out.search(part);
      }
    }
    return suspects;
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  /** Builds each, and says whether one would look up terms of a sieve field. */
  boolean needRepair(SearchExecutionContext shard) {
    RawTermRepair repair = new RawTermRepair(new ContextShard(shard));
    return !found.isEmpty()
        && repair.mayBeNeeded()
        && found.stream().anyMatch(query -> repair.isNeeded(shard.toQuery(query).query()));
  }

  static QueryBuilder repaired(QueryBuilder query, NamedWriteableRegistry registry)
      throws IOException {
    return repaired(
        out -> out.writeNamedWriteable(query),
        in -> in.readNamedWriteable(QueryBuilder.class),
        registry);
  }

  static AliasFilter repaired(AliasFilter alias, NamedWriteableRegistry registry)
      throws IOException {
    return in(alias).isEmpty()
        ? alias
        : AliasFilter.of(repaired(alias.getQueryBuilder(), registry), alias.getAliases());
  }

  /** Returns a copy in which each suspect stands inside a {@link RepairedQueryBuilder}. */
  static <T> T repaired(Writeable part, Writeable.Reader<T> reader, NamedWriteableRegistry registry)
      throws IOException {
    try (BytesStreamOutput out =
        new BytesStreamOutput() {
          @Override
          public void writeNamedWriteable(NamedWriteable named) throws IOException {
            super.writeNamedWriteable(
                named instanceof QueryBuilder query && isSuspect(query)
                    ? new RepairedQueryBuilder(query)
                    : named);
          }
        }) {
      part.writeTo(out);
      return reader.read(new NamedWriteableAwareStreamInput(out.bytes().streamInput(), registry));
    }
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

  private final class Collector extends BytesStreamOutput {
    @Override
    public void writeNamedWriteable(NamedWriteable part) {
      if (part instanceof QueryBuilder query && isSuspect(query)) {
        found.add(query);
      } else if (!(part instanceof TermsQueryBuilder || part instanceof SieveQueryBuilder)) {
        search(part); // Those two may be large, and hold no query.
      }
    }

    void search(Writeable part) {
      try {
        part.writeTo(this);
      } catch (IOException | RuntimeException staysOnItsNode) {
        // A query that a rewrite has made may refuse to be written. The search must not fail.
      }
    }
  }
}
