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
  private static final class Provisional extends SolrException {
    private static final long serialVersionUID = 1;
    private final @Nullable Exception earlier = latest();

    Provisional(SolrException refusal) {
      super(ErrorCode.BAD_REQUEST, refusal.getMessage());
    }
  }

  private Refusals() {}

  /** Makes this the answer to the request that this thread serves, and returns it to be thrown. */
  static SolrException failRequest(SolrException refusal) {
    SolrRequestInfo request = SolrRequestInfo.getRequestInfo();
    if (request != null && request.getRsp() != null) {
      request.getRsp().setException(refusal);
    }
    return refusal;
  }

  /** Fails the request unless {@link #withdraw} follows. Outside a request, it throws at once. */
  static void untilWithdrawn(SolrException refusal) {
    if (!failRequest(new Provisional(refusal)).equals(latest())) {
      throw refusal;
    }
  }

  static void withdraw() {
    if (latest() instanceof Provisional refusal) {
      SolrRequestInfo.getRequestInfo().getRsp().setException(refusal.earlier);
    }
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
