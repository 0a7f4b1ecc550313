package org.gramsieve.match.spi;

import java.util.List;
import org.gramsieve.match.Internal;

/**
 * Text that stands inside every match. It is a necessary condition only: an index may use as much
 * or as little of it as pays.
 */
@Internal
public sealed interface Requirement {
  /**
   * Nothing is known of a match, so every document has to be checked.
   *
   * @hidden
   */
  @Internal
  record Anything() implements Requirement {}

  /**
   * A match holds these code points, of which there is at least one.
   *
   * @hidden
   */
  @Internal
  record Literal(int[] codePoints) implements Requirement {}

  /**
   * A match meets all of these.
   *
   * @hidden
   */
  @Internal
  record AllOf(List<Requirement> all) implements Requirement {}

  /**
   * A match meets one of these. A long list may make its elements as they are asked for.
   *
   * @hidden
   */
  @Internal
  record AnyOf(List<Requirement> any) implements Requirement {}

  /**
   * A match holds one piece of a pattern unchanged; how to cut the pieces is left open.
   *
   * @hidden
   */
  @Internal
  record Near(FuzzyPattern pattern) implements Requirement {}
}
