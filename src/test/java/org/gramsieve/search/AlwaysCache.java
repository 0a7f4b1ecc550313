package org.gramsieve.search;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;

/** Caches a query the first time that it runs. */
final class AlwaysCache implements QueryCachingPolicy {
  @Override
  public void onUse(Query query) {}

  @Override
  public boolean shouldCache(Query query) {
    return true;
  }
}
