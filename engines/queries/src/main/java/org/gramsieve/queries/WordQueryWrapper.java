package org.gramsieve.queries;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.Accountable;
import org.gramsieve.search.WordQuery;
import org.jspecify.annotations.Nullable;

/** The base of a query by which an engine runs a word query under its own limits. */
public abstract class WordQueryWrapper extends Query implements Accountable {
  private final WordQuery wrapped;

  /** Every engine adds up the statistics that its shards report. */
  protected WordQueryWrapper(WordQuery query) {
    wrapped = query.summedStatistics();
  }

  protected final WordQuery wrapped() {
    return wrapped;
  }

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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WordQueryWrapper that && wrapped.equals(that.wrapped);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + wrapped.hashCode();
  }
}
