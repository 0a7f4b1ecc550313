package org.gramsieve;

/** The value of the option {@code rank}: what a sieve query's score goes by. */
enum Rank {
  /** The closest occurrence, which is the default. */
  CLOSENESS,
  /** The searcher's similarity. */
  RELEVANCE
}
