package org.gramsieve.search;

/**
 * A {@link GramsieveQueryWrapper} for sieve queries alone, whose {@link #wrapped} needs no cast.
 *
 * <pre>{@code
 * public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
 *   return wrapped().createWeight(searcher, mode, boost, Requests.current()::checkNotCancelled);
 * }
 * }</pre>
 */
public abstract class SieveQueryWrapper extends GramsieveQueryWrapper {
  /** Wraps this query. */
  protected SieveQueryWrapper(SieveQuery wrapped) {
    super(wrapped);
  }

  @Override
  public final SieveQuery wrapped() {
    return (SieveQuery) super.wrapped();
  }
}
