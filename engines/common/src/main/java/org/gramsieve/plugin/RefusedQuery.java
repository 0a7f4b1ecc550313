package org.gramsieve.plugin;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Fails a search when it runs, for code whose own exceptions an engine would only log. */
public final class RefusedQuery extends Query {
  private final RuntimeException cause;

  public RefusedQuery(RuntimeException cause) {
    this.cause = cause;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
    throw cause;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "refused(" + cause.getMessage() + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RefusedQuery that && cause.equals(that.cause);
  }

  @Override
  public int hashCode() {
    return cause.hashCode();
  }
}
