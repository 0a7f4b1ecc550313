package org.gramsieve.search;

import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;

/**
 * Thrown by a search whose {@linkplain IndexSearcher#setTimeout searcher's timeout} has passed.
 * Lucene's own check may notice first, in which case the search returns and {@link
 * IndexSearcher#timedOut} is true; so handle both.
 *
 * <pre>{@code
 * searcher.setTimeout(new QueryTimeoutImpl(500));
 * try {
 *   TopDocs top = searcher.search(query, 10);
 *   complete = !searcher.timedOut();
 * } catch (SieveTimeoutException e) {
 *   complete = false;
 * }
 * }</pre>
 */
public final class SieveTimeoutException extends ExitingReaderException {
  private static final long serialVersionUID = 1;

  private SieveTimeoutException() {
    super(
        "the search passed its timeout; allow more time, or ask for a longer pattern or fewer"
            + " edits");
  }

  /** Returns a cancellation that throws this once the searcher's timeout, if any, has passed. */
  static Cancellation onTimeoutOf(IndexSearcher searcher) {
    QueryTimeout timeout = searcher.getTimeout();
    return () -> {
      if (timeout != null && timeout.shouldExit()) {
        throw new SieveTimeoutException();
      }
    };
  }
}
