package org.gramsieve.cli.hits;

import org.gramsieve.cli.input.LineScreen;
import org.gramsieve.search.ValueChecker;

/**
 * Checks only the bytes around a needle, as far as a match can reach. A line end among them counts
 * as a space, and their edges as edges of words, which can add a match but never hide one.
 */
final class Surroundings implements LineScreen.Confirmation {
  /** A longer reach covers most of a line anyway. */
  static final int MAX_REACH = 32;

  private final ValueChecker checker;
  private final byte[] table;
  private final int reach;
  private final byte[] folded = new byte[2 * MAX_REACH];

  /** The table folds ASCII, and the reach is the most characters in a match. */
  Surroundings(ValueChecker checker, byte[] table, int reach) {
    this.checker = checker;
    this.table = table;
    this.reach = reach;
  }

  @Override
  public boolean mayMatchAt(byte[] text, int from, int at, int to) {
    int start = Math.max(from, at - reach + 1);
    int length = Math.min(to - at, reach) + at - start;
    byte previous = 0;
    for (int i = 0; i < length; i++) {
      byte raw = text[start + i];
      if (raw < 0 || (table[raw] == ' ' && previous == ' ')) {
        return true; // folding changes the length here, so a match may reach further
      }
      previous = table[raw];
      folded[i] = previous;
    }
    return checker.score(folded, length) > 0;
  }
}
