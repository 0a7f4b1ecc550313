package org.gramsieve.solr;

import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.request.SolrRequestInfo;
import org.jspecify.annotations.Nullable;

/**
 * Makes the refusal of a clause fail its request. Throwing is not enough: {@code edismax} catches
 * every exception and searches without the clause, which gives false hits if it was required or
 * negated. That still holds for a nested query, and in other plugins' subclasses of it.
 */
final class Refusals {
  private Refusals() {}

  /** Makes this the answer to the request that this thread serves, and returns it to be thrown. */
  static SolrException failRequest(SolrException refusal) {
    SolrRequestInfo request = SolrRequestInfo.getRequestInfo();
    if (request != null && request.getRsp() != null) {
      request.getRsp().setException(refusal);
    }
    return refusal;
  }

  /** Makes a clause, and fails the request if it is refused. */
  static Query failing(Supplier<Query> clause) {
    try {
      return clause.get();
    } catch (SolrException e) {
      throw failRequest(e);
    }
  }

  /** Returns what the request that this thread serves last failed with, if it has. */
  static @Nullable Exception latest() {
    SolrRequestInfo request = SolrRequestInfo.getRequestInfo();
    return request == null || request.getRsp() == null ? null : request.getRsp().getException();
  }
}
