package org.gramsieve.bench;

import picocli.CommandLine.Option;

/** The options that races on queries share, as a picocli {@code @Mixin}. */
final class RaceOptions {
  @Option(names = "--corpus", description = "A JSON Lines file with the key body, or europarl.")
  String corpus = Corpus.EUROPARL;

  @Option(names = "--seed", description = "Picks the queries.")
  long seed = 1;

  @Option(names = "--queries", description = "How many queries a row has.")
  int queries = 100;

  @Option(names = "--warm-up", description = "Seconds on other queries, for each figure.")
  double warmUp = 1;

  @Option(names = "--seconds", description = "Seconds to spend on each figure; one round at least.")
  double seconds = 1;

  /** Prints what it takes to repeat a race on this corpus. */
  void announce(Corpus corpus) {
    System.out.printf("%s; %d queries a row, seed %d%n", corpus, queries, seed);
  }
}
