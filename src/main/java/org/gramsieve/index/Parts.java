package org.gramsieve.index;

import org.gramsieve.match.Internal;

/**
 * How a long document is cut into parts, so that a search reads only those that matter.
 *
 * <p>Each part is a doc value of its own, and a gram's term frequency is a bit mask of the parts
 * that hold it. A part also holds the first {@link #OVERLAP} code points of the next, so a match no
 * longer than that stands wholly in the part where it starts. In a search, a set bit means that a
 * match may <em>start</em> in that part.
 */
@Internal
public final class Parts {
  /**
   * The most parts of a document. With more, the sum of its term frequencies would mostly overflow.
   */
  public static final int MOST = 20;

  /** The mask of all parts, however many there are. */
  public static final int ALL = (1 << MOST) - 1;

  /** The code points by which a part runs on into the next. */
  public static final int OVERLAP = 64;

  /** The fewest code points of any part but a document's last, without the overlap. */
  public static final int SHORTEST = 1024;

  private Parts() {}

  /** Returns into how many further parts a match of this reach can run. */
  public static int spread(int reach) {
    return reach <= OVERLAP ? 0 : Math.min(MOST, 1 + (reach - 1) / SHORTEST);
  }

  /** Returns the parts in which a match may start, given those that hold some of it. */
  public static int starts(int holding, int spread) {
    for (int step = 0; step < spread; step++) {
      holding |= holding >>> 1;
    }
    return holding;
  }

  /**
   * Returns the code points of each part, for a document of this many that may have so many parts.
   */
  static int length(int codePoints, int mostParts) {
    int parts = Math.max(1, Math.min(mostParts, codePoints / SHORTEST));
    return Math.max(1, (codePoints + parts - 1) / parts);
  }
}
