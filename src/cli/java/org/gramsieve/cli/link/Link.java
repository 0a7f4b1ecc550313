package org.gramsieve.cli.link;

import java.util.List;

/** A row of the second table that is like one of the first, with the two names that are closest. */
public record Link(
    String leftName, String rightId, String rightName, float score, List<Pair> pairs) {
  /** Words of the two names that were taken for the same, as they are written. */
  public record Pair(String left, String right) {}
}
