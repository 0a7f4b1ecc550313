package org.gramsieve.plugin;

import java.util.Collection;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** The settings and the mapping of the shard that a request runs on. */
public interface Shard {
  int limit(Limit limit);

  /** Returns the searcher of the request, or null for a query that is only checked or stored. */
  @Nullable IndexSearcher searcher();

  Breaker breaker();

  /** Returns the cluster setting {@code search.allow_expensive_queries}. */
  boolean allowsExpensiveQueries();

  /** Returns the names, aliases included, that a name or a pattern with {@code *} stands for. */
  Collection<String> fieldsMatching(String pattern);

  /** Returns the field of this name or alias, or null if the mapping has none. */
  @Nullable MappedField field(String name);

  /**
   * Returns the highest number of each document in a mapped field, or null if it has no numeric doc
   * values.
   */
  @Nullable Function<LeafReaderContext, DoubleValues> numbers(String name);

  /** Refuses a kind of query if the cluster allows no expensive ones, in the engines' words. */
  default void checkExpensive(String kind) {
    if (!allowsExpensiveQueries()) {
      throw new IllegalArgumentException(
          "["
              + kind
              + "] queries cannot be executed when 'search.allow_expensive_queries' is set to false.");
    }
  }
}
