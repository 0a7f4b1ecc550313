package org.gramsieve.solr;

import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.WildcardQuery;
import org.apache.solr.schema.SchemaField;
import org.gramsieve.RequestLimits;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code body:q?art*ly} for the parsers of other plugins. They make a {@link WildcardQuery}
 * of it, and let the field type choose only how that is rewritten.
 */
final class WildcardRewrite extends MultiTermQuery.RewriteMethod {
  private final SchemaField field;
  private final RequestLimits limits;

  WildcardRewrite(SchemaField field, RequestLimits limits) {
    this.field = field;
    this.limits = limits;
  }

  /** Returns what such a query will become, or any other query as it is. */
  static Query applyTo(Query leaf) {
    return leaf instanceof WildcardQuery wildcard
            && wildcard.getRewriteMethod() instanceof WildcardRewrite method
        ? method.translate(wildcard)
        : leaf;
  }

  @Override
  @SuppressWarnings("deprecation") // Lucene 9 has no other abstract form.
  public Query rewrite(IndexReader reader, MultiTermQuery query) {
    if (query instanceof WildcardQuery wildcard) {
      return translate(wildcard);
    }
    throw SieveFieldType.unsupported(field.getName(), query + "; use {!sieve}");
  }

  private Query translate(WildcardQuery query) {
    String pattern = query.getTerm().text();
    return pattern.chars().allMatch(c -> c == '*')
        ? new FieldExistsQuery(field.getName())
        : SieveQParserPlugin.query(limits, field, Map.of("wildcard", pattern));
  }

  /** Caches compare this as a part of the query. They serve one core, and so one set of limits. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WildcardRewrite that && field.equals(that.field);
  }

  @Override
  public int hashCode() {
    return Objects.hash(WildcardRewrite.class.getName(), field);
  }
}
