package org.gramsieve.match.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;

/**
 * Aligns two texts when every edit costs one: Ukkonen's diagonal method, with Hirschberg's halving.
 *
 * <p>Distances never fall along a diagonal of the edit table, so all that d edits reach is known
 * from the furthest cell on each diagonal. One such front grows from the start and one from the
 * end. They first touch at a cell that lies on a best path with half of its edits on either side,
 * and the two sides are then aligned alone. Since the halving is by edits, it never cuts a swap.
 *
 * <p>For length n and distance d this takes O(nd) time at worst, O(n log d + d²) on ordinary text,
 * and O(d) memory.
 */
final class DiagonalAligner {
  private static final int UNREACHED = Integer.MIN_VALUE / 2;

  private final int[] pattern;
  private final int[] text;
  private final boolean replaces;
  private final boolean swaps;
  private final List<Edit> edits = new ArrayList<>();

  private DiagonalAligner(int[] pattern, int[] text, Metric metric) {
    this.pattern = pattern;
    this.text = text;
    this.replaces = metric != Metric.INDEL;
    this.swaps = metric == Metric.SWAP;
  }

  static List<Edit> align(int[] pattern, int[] text, Metric metric) {
    DiagonalAligner aligner = new DiagonalAligner(pattern, text, metric);
    aligner.align(0, pattern.length, 0, text.length);
    return aligner.edits;
  }

  private void align(int patternFrom, int patternTo, int textFrom, int textTo) {
    while (patternFrom < patternTo && textFrom < textTo && pattern[patternFrom] == text[textFrom]) {
      patternFrom++;
      textFrom++;
    }
    while (patternFrom < patternTo
        && textFrom < textTo
        && pattern[patternTo - 1] == text[textTo - 1]) {
      patternTo--;
      textTo--;
    }
    int rows = patternTo - patternFrom;
    int columns = textTo - textFrom;
    Edit whole = new Edit(patternFrom, patternTo, textFrom, textTo, EditCosts.ONE);
    if (rows == 0 || columns == 0) {
      if (rows + columns > 0) {
        edits.add(
            new Edit(patternFrom, patternTo, textFrom, textTo, EditCosts.ONE * (rows + columns)));
      }
    } else if ((replaces && rows == 1 && columns == 1) || (swaps && whole.isSwap(pattern, text))) {
      edits.add(whole);
    } else {
      // At least two edits are left, so each half has fewer than the whole.
      Front forward = new Front(patternFrom, textFrom, 1, rows, columns);
      Front backward = new Front(patternTo - 1, textTo - 1, -1, rows, columns);
      int diagonal = meet(forward, backward);
      int row = forward.furthest(diagonal);
      align(patternFrom, patternFrom + row, textFrom, textFrom + row + diagonal);
      align(patternFrom + row, patternTo, textFrom + row + diagonal, textTo);
    }
  }

  /** Grows the fronts in turn, and returns the forward one's diagonal on which they first touch. */
  private static int meet(Front forward, Front backward) {
    while (true) {
      int diagonal = forward.advance(backward);
      if (diagonal != UNREACHED) {
        return diagonal;
      }
      diagonal = backward.advance(forward);
      if (diagonal != UNREACHED) {
        return backward.opposite(diagonal);
      }
    }
  }

  /** The cells that some number of edits reach from one corner. Diagonal k has column - row = k. */
  private final class Front {
    private final int patternOrigin;
    private final int textOrigin;
    private final int direction;
    private final int rows;
    private final int columns;
    private int spent;

    /** The furthest row on each diagonal; diagonal 0 is in the middle. */
    private int[] furthest = {UNREACHED, 0, UNREACHED};

    /** The texts must differ at the corner. */
    Front(int patternOrigin, int textOrigin, int direction, int rows, int columns) {
      this.patternOrigin = patternOrigin;
      this.textOrigin = textOrigin;
      this.direction = direction;
      this.rows = rows;
      this.columns = columns;
    }

    int furthest(int diagonal) {
      int middle = furthest.length / 2;
      return Math.abs(diagonal) <= middle ? furthest[middle + diagonal] : UNREACHED;
    }

    /** Returns the number that the front from the other corner has for this diagonal. */
    int opposite(int diagonal) {
      return columns - rows - diagonal;
    }

    /** Spends one more edit. Returns a diagonal on which this touches the other front, if any. */
    int advance(Front other) {
      spent++;
      if (spent >= furthest.length / 2) {
        int[] wider = new int[2 * furthest.length + 1];
        Arrays.fill(wider, UNREACHED);
        System.arraycopy(furthest, 0, wider, (furthest.length + 1) / 2, furthest.length);
        furthest = wider;
      }
      // A best path costs no more than rewriting everything, and must get back to the far corner's
      // diagonal. That keeps the front as narrow as the shorter text.
      long left = (replaces ? Math.max(rows, columns) : (long) rows + columns) - spent;
      int low = (int) Math.max(-Math.min(spent, rows), opposite(0) - left);
      int high = (int) Math.min(Math.min(spent, columns), opposite(0) + left);
      int middle = furthest.length / 2;
      int before = furthest[middle + low - 1];
      for (int diagonal = low; diagonal <= high; diagonal++) {
        int same = furthest[middle + diagonal];
        int row = Math.max(before, furthest[middle + diagonal + 1] + 1);
        row = slide(Math.max(row, same + jump(same, same + diagonal)), diagonal);
        before = same;
        furthest[middle + diagonal] = row;
        if (row + other.furthest(opposite(diagonal)) >= rows) {
          return diagonal;
        }
      }
      return UNREACHED;
    }

    /** Returns how far one edit carries from this cell along its diagonal. */
    private int jump(int row, int column) {
      if (swaps
          && row >= 0
          && row + 1 < rows
          && column + 1 < columns
          && same(row, column + 1)
          && same(row + 1, column)) {
        return 2;
      }
      return replaces ? 1 : 0;
    }

    private int slide(int row, int diagonal) {
      int end = Math.min(rows, columns - diagonal);
      while (row < end && same(row, row + diagonal)) {
        row++;
      }
      return Math.min(row, end);
    }

    private boolean same(int row, int column) {
      return pattern[patternOrigin + direction * row] == text[textOrigin + direction * column];
    }
  }
}
