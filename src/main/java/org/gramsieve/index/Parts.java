package org.gramsieve.index;

import org.gramsieve.match.Internal;

/**
 * How a long document is cut into parts, so that a search reads only those that matter.
 *
 * <p>Each part is a doc value of its own, and a gram's term frequency is a bit mask of the parts
 * that hold it. A part also holds the start of the next, its <em>margin</em>, so a match no longer
 * than that stands wholly in the part where it starts. In a search, a set bit means that a match
 * may <em>start</em> in that part.
 */
@Internal
public final class Parts {
  /**
   * The most parts of a document. With more, the sum of its term frequencies would mostly overflow.
   */
  public static final int MAX_PARTS = 20;

  /** The mask of all parts, however many there are. */
  public static final int ALL = (1 << MAX_PARTS) - 1;

  /** The code points of a margin. */
  public static final int MARGIN = 64;

  /** The fewest code points of any part but a document's last, without its margin. */
  public static final int MIN_LENGTH = 1024;

  private Parts() {}

  /** Returns into how many further parts a match of this reach can run. */
  public static int spread(int reach) {
    return reach <= MARGIN ? 0 : Math.min(MAX_PARTS, 1 + (reach - 1) / MIN_LENGTH);
  }

  /** Returns the parts in which a match may start, given those that hold some of it. */
  public static int starts(int holding, int spread) {
    for (int step = 0; step < spread; step++) {
      holding |= holding >>> 1;
    }
    return holding;
  }

  /**
   * Returns the code points of each part, for a document of this many that may have so many parts
   * at most.
   */
  static int length(int codePoints, int maxParts) {
    int parts = Math.max(1, Math.min(maxParts, codePoints / MIN_LENGTH));
    return Math.max(1, (codePoints + parts - 1) / parts);
  }
}
