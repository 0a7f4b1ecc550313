package org.gramsieve.match;

import java.util.List;

/**
 * Text that stands inside every match. It is a necessary condition only: an index may use as much
 * or as little of it as pays.
 */
@Internal
public sealed interface Requirement {
  /** Nothing is known of a match, so every document has to be checked. */
  @Internal
  record Anything() implements Requirement {}

  /** A match holds these code points, of which there is at least one. */
  @Internal
  record Literal(int[] codePoints) implements Requirement {}

  /** A match meets all of these. */
  @Internal
  record AllOf(List<Requirement> all) implements Requirement {}

  /** A match meets one of these. A long list may make its elements as they are asked for. */
  @Internal
  record AnyOf(List<Requirement> any) implements Requirement {}

  /** A match holds one piece of a pattern unchanged; how to cut the pieces is left open. */
  @Internal
  record Near(FuzzyPattern pattern) implements Requirement {}
}
