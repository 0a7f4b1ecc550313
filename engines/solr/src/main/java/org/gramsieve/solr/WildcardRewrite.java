package org.gramsieve.solr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.WildcardQuery;
import org.apache.solr.schema.SchemaField;
import org.gramsieve.RequestLimits;
import org.gramsieve.search.SieveQuery;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code body:q?art*ly} into a search inside the value. Solr's parsers always make a {@link
 * WildcardQuery} of it, and let the field type choose only how that is rewritten.
 */
final class WildcardRewrite extends MultiTermQuery.RewriteMethod {
  private final SchemaField field;
  private final RequestLimits limits;

  WildcardRewrite(SchemaField field, RequestLimits limits) {
    this.field = field;
    this.limits = limits;
  }

  /** Returns the sieve queries that the wildcards of a tree will become, but for negated ones. */
  static List<SieveQuery> leavesOf(Query tree) {
    List<SieveQuery> leaves = new ArrayList<>();
    tree.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof WildcardQuery wildcard
                && wildcard.getRewriteMethod() instanceof WildcardRewrite method) {
              leaves.addAll(SieveQuery.leavesOf(method.translate(wildcard)));
            }
          }
        });
    return leaves;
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
