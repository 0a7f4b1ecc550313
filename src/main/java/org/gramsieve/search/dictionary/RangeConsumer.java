package org.gramsieve.search.dictionary;

import org.gramsieve.match.Internal;

/** Takes runs of terms, in their order. */
@Internal
@FunctionalInterface
public interface RangeConsumer {
  /** Takes the ordinals {@code [from, to)}, of which there is at least one. */
  void accept(int from, int to);
}
