package org.gramsieve.solr;

import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.WildcardQuery;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code body:q?art*ly} and {@code body:/regexp/} for the parsers of other plugins. They
 * make Lucene's query of it, and let the field type choose only how that is rewritten.
 */
final class PatternRewrite extends MultiTermQuery.RewriteMethod {
  private final Clauses clauses;

  /** Caches keep this, so the clauses must hold no parser. */
  PatternRewrite(Clauses clauses) {
    this.clauses = clauses;
  }

  /** Returns what such a query will become, or any other query as it is. */
  static Query applyTo(Query leaf) {
    return leaf instanceof MultiTermQuery pattern
            && pattern.getRewriteMethod() instanceof PatternRewrite method
        ? method.translate(pattern)
        : leaf;
  }

  @Override
  @SuppressWarnings("deprecation") // Lucene 9 has no other abstract form.
  public Query rewrite(IndexReader reader, MultiTermQuery query) {
    return translate(query);
  }

  private Query translate(MultiTermQuery query) {
    if (query instanceof WildcardQuery wildcard) {
      return clauses.wildcard(wildcard.getTerm().text());
    }
    if (query instanceof RegexpQuery regexp) {
      return clauses.regexp(regexp.getRegexp().text());
    }
    throw SieveFieldType.unsupported(query.getField(), query + "; use {!sieve}");
  }

  /** Caches compare this as a part of the query, which names the field. They serve one core. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PatternRewrite;
  }

  @Override
  public int hashCode() {
    return PatternRewrite.class.getName().hashCode();
  }
}
