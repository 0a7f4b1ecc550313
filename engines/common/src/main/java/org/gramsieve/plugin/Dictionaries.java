package org.gramsieve.plugin;

import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.gramsieve.DictionaryCache;
import org.jspecify.annotations.Nullable;

/** The node's caches of dictionaries and of stored lists. Their one bound is a circuit breaker. */
public final class Dictionaries {
  /** The name of the breaker, in its settings and in the node's statistics. */
  public static final String BREAKER = "sieve_dictionaries";

  /**
   * The breaker's settings unless they are given. As settings of the node, they also hold when one
   * of them is changed or reset, where the engines would take the whole heap and an overhead of 2.
   */
  public static final Map<String, String> DEFAULTS =
      Map.of("breaker." + BREAKER + ".limit", "10%", "breaker." + BREAKER + ".overhead", "1");

  private static volatile DictionaryCache cache = DictionaryCache.of(0);

  private static volatile @Nullable StoredLists lists;

  private Dictionaries() {}

  /**
   * Starts the caches, when the node starts.
   *
   * @param reserve books bytes, or returns false if they do not fit
   */
  public static void countWith(LongPredicate reserve, LongConsumer release) {
    DictionaryCache.Breaker breaker =
        new DictionaryCache.Breaker() {
          @Override
          public boolean reserve(long bytes) {
            return reserve.test(bytes);
          }

          @Override
          public void release(long bytes) {
            release.accept(bytes);
          }
        };
    cache = DictionaryCache.of(Long.MAX_VALUE, breaker);
    lists = new StoredLists(breaker, System::nanoTime);
  }

  static DictionaryCache cache() {
    return cache;
  }

  public static StoredLists lists() {
    return Objects.requireNonNull(lists);
  }
}
