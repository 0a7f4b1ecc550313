package org.gramsieve.match.approximate;

import org.gramsieve.match.text.Checkpoint;

/**
 * Finds where a pattern ends within k plain edits, much faster than a {@code WindowChecker} can. It
 * knows nothing of cost tables, of the edges of words or of where a match starts. Immutable.
 */
interface Screen {
  /**
   * Looks for stretches within k edits in {@code text[from, to)}, and returns whether there is one.
   *
   * @param enough a distance at which to stop looking
   * @param ends receives what was found
   */
  boolean scan(byte[] text, int from, int to, int k, int enough, Ends ends, Checkpoint checkpoint);

  /** What a scan saw. It is reused. */
  final class Ends {
    /** The least distance, if that is within k. */
    int distance;

    /** The bytes at which the last code points of the first and the last match start. */
    int first;

    int last;
  }
}
