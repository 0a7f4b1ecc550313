package org.gramsieve.search;

/**
 * Stops a search from outside. A search asks about every millisecond, even inside one huge value,
 * and whatever is thrown reaches its caller, so no short result is returned or cached.
 *
 * <pre>{@code
 * query.find(values, () -> {
 *   if (Thread.currentThread().isInterrupted()) {
 *     throw new CancellationException();
 *   }
 * });
 * }</pre>
 */
@FunctionalInterface
public interface Cancellation {
  /** Stops nothing. */
  Cancellation NEVER = () -> {};

  /** Throws an unchecked exception if the search is to stop. Several threads may call at once. */
  void check();
}
