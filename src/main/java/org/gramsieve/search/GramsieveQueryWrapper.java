package org.gramsieve.search;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * The base of a query by which a server runs any query of this library under its own limits. To
 * caches, highlighters and readers it stands for the query inside, so it must find the same.
 *
 * <pre>{@code
 * final class ServerQuery extends GramsieveQueryWrapper {
 *   ServerQuery(GramsieveQuery query) {
 *     super(query.summedStatistics());
 *   }
 *
 *   public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
 *       throws IOException {
 *     return wrapped().createWeight(searcher, mode, boost, Requests.current()::checkNotCancelled);
 *   }
 * }
 * }</pre>
 *
 * <p>Look the limits up in {@link #createWeight}: a cache may run the query again for a later
 * request.
 */
public abstract class GramsieveQueryWrapper extends Query implements Accountable {
  private final GramsieveQuery wrapped;

  /** Wraps this query. */
  protected GramsieveQueryWrapper(GramsieveQuery wrapped) {
    this.wrapped = Objects.requireNonNull(wrapped, "wrapped");
  }

  /** Returns the query inside. */
  public GramsieveQuery wrapped() {
    return wrapped;
  }

  @Override
  public abstract Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException;

  @Override
  public void visit(QueryVisitor visitor) {
    wrapped.visit(visitor);
  }

  @Override
  public long ramBytesUsed() {
    return wrapped.ramBytesUsed();
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return wrapped.toString(defaultField);
  }

  /** Returns whether the other is of the same class, and wraps an equal query. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GramsieveQueryWrapper that
        && sameClassAs(that)
        && wrapped.equals(that.wrapped);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + wrapped.hashCode();
  }
}
