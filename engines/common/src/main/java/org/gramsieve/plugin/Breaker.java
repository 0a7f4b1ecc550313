package org.gramsieve.plugin;

import org.gramsieve.search.Cancellation;
import org.gramsieve.search.GramsieveQuery;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;

/** The node's circuit breaker for requests. It holds nothing of any one request. */
@FunctionalInterface
public interface Breaker {
  /** What the breaker calls the memory of a query. */
  String LABEL = "sieve query";

  /** Takes bytes or throws, and returns what gives them back. */
  Runnable reserve(long bytes);

  /** Returns the bytes of a query. Until it is compiled, only an upper bound is known. */
  default long measure(GramsieveQuery query, Cancellation cancellation) {
    boolean compiles =
        query instanceof SieveQuery sieve
            && sieve.simpleQueries().stream()
                .anyMatch(part -> part instanceof KeywordsQuery list && !list.isCompiled());
    Runnable release = reserve(query.ramBytesUsed());
    try {
      return query.compiledRamBytes(cancellation);
    } finally {
      release.run();
      if (compiles) {
        Dictionaries.lists().settle();
      }
    }
  }
}
