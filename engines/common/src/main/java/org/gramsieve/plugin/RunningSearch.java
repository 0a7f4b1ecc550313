package org.gramsieve.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.jspecify.annotations.Nullable;

/**
 * One request on one shard: when it must stop, and the memory that its queries take.
 *
 * <p>It is found by its searcher, of which each search has its own. A query cannot hold its
 * request, because the query cache would keep both alive and hand them to later searches.
 */
public abstract class RunningSearch implements Cancellation {
  private static final Map<IndexSearcher, RunningSearch> RUNNING = new ConcurrentHashMap<>();

  private final Set<GramsieveQuery> counted = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Makes this the search of a searcher until it ends, unless that has one. */
  public final void register(IndexSearcher searcher) {
    if (RUNNING.putIfAbsent(searcher, this) == null) {
      atEnd(() -> RUNNING.remove(searcher));
    }
  }

  /** Returns null outside the query and fetch phases, as for the explain API. */
  static @Nullable RunningSearch of(IndexSearcher searcher) {
    return RUNNING.get(searcher);
  }

  /** Counts the query against the circuit breaker, once, until the search ends. */
  final synchronized void count(GramsieveQuery query, Breaker breaker) {
    if (!counted.contains(query)) {
      // A timeout thrown here could fail the shard, so it is not polled.
      atEnd(breaker.reserve(breaker.measure(query, this::checkCancelled)));
      counted.add(query);
    }
  }

  /** Creates the weight of a query that polls this search. */
  protected Weight weigh(IOSupplier<Weight> weight) throws IOException {
    return weight.get();
  }

  /**
   * Runs the engine's own check of the timeout, which is private, by opening a terms iterator on
   * its reader. A deadline of our own would also fire in the phases where the engine lifts the
   * timeout and does not report it.
   */
  protected static void checkTimeoutOf(IndexSearcher searcher) {
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Terms ids = leaf.reader().terms("_id");
        if (ids != null) {
          ids.iterator();
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Throws if the task has been cancelled. Unlike {@link #check}, it ignores the timeout. */
  protected abstract void checkCancelled();

  /** Has something run when the search ends. */
  protected abstract void atEnd(Runnable action);
}
