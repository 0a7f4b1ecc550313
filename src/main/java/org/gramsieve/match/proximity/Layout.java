package org.gramsieve.match.proximity;

import java.util.List;
import org.gramsieve.match.Internal;

/** How the occurrences of some numbered patterns must stand in a text. */
@Internal
public sealed interface Layout {
  /** The {@code within} of a group whose neighbours may be any distance apart. */
  int ANY_DISTANCE = Integer.MAX_VALUE;

  /** One occurrence of the pattern of this number. */
  @Internal
  record Single(int pattern) implements Layout {}

  /**
   * All members, one after the other. A member that is a group takes up the text from its first
   * occurrence to its last.
   *
   * @param within the most code points between neighbours
   */
  @Internal
  record Group(List<Layout> members, int within, boolean inOrder) implements Layout {}
}
