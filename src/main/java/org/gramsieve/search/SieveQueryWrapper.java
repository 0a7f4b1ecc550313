package org.gramsieve.search;

/** A {@link GramsieveQueryWrapper} for sieve queries alone, whose weights throw no IOException. */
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
