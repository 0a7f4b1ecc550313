package org.gramsieve.match.align;

import static org.gramsieve.match.align.BandRow.FAR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;

/**
 * Aligns two texts under a cost table or with exact digits: Ukkonen's band, with Hirschberg's
 * division.
 *
 * <p>A sweep fills the edit table row by row, keeps only the last few rows, and of those only the
 * cells within a bound, which is raised until the far corner is reached. Lines across the table
 * (row + column constant) divide it into a few strips, and each cell remembers the last step by
 * which its best path crossed a line. The corner's chain of crossings splits the problem into one
 * for each strip, of known cost. A crossing is a whole step, so a swap or a rule of many characters
 * may straddle a line.
 *
 * <p>For length n and a band w cells wide, which is about the distance, this takes O(nw) time and
 * O(w) memory, beside a bit for each column.
 */
final class BandAligner {
  /** A sweep has at most 2 to this power strips. More save little time, and cost memory. */
  private static final int STRIP_BITS = 4;

  private static final int NONE = -1;

  private final int[] pattern;
  private final int[] text;
  private final EditCosts costs;
  private final boolean swaps;
  private final RowRules rules;
  private final int longestTextSide;

  /** A ring of as many rows as one step can span. */
  private final BandRow[] ring;

  private final List<Edit> edits = new ArrayList<>();

  /** A step over a line, what its path cost before it, and that path's crossing before it. */
  private record Crossing(Edit step, long costBefore, int previous) {}

  private BandAligner(int[] pattern, int[] text, EditCosts costs) {
    this.pattern = pattern;
    this.text = text;
    this.costs = costs;
    this.swaps = costs.metric() == Metric.SWAP;
    int longest = 2;
    int longestText = 2;
    for (Rule rule : costs.rules()) {
      longest = Math.max(longest, rule.pattern().length);
      longestText = Math.max(longestText, rule.text().length);
    }
    this.rules = new RowRules(pattern, text, costs);
    this.longestTextSide = longestText;
    this.ring = new BandRow[longest + 1];
    Arrays.setAll(ring, i -> new BandRow());
  }

  static List<Edit> align(int[] pattern, int[] text, EditCosts costs) {
    BandAligner aligner = new BandAligner(pattern, text, costs);
    aligner.align(0, pattern.length, 0, text.length, EditCosts.ONE);
    return aligner.edits;
  }

  /** Aligns two stretches. The bound is their distance, or else a guess at it. */
  private void align(int patternFrom, int patternTo, int textFrom, int textTo, long bound) {
    if (bound == 0 || Arrays.equals(pattern, patternFrom, patternTo, text, textFrom, textTo)) {
      return;
    }
    Sweep sweep = new Sweep(patternFrom, patternTo, textFrom, textTo, bound);
    while (!sweep.run()) {
      sweep = new Sweep(patternFrom, patternTo, textFrom, textTo, sweep.nextBound());
    }
    long distance = row(patternTo).cost(textTo);
    long spent = 0;
    for (Crossing crossing : sweep.takePath()) {
      Edit step = crossing.step;
      align(
          patternFrom,
          step.patternStart(),
          textFrom,
          step.textStart(),
          crossing.costBefore - spent);
      if (step.cost() > 0) {
        edits.add(step);
      }
      patternFrom = step.patternEnd();
      textFrom = step.textEnd();
      spent = crossing.costBefore + step.cost();
    }
    align(patternFrom, patternTo, textFrom, textTo, distance - spent);
  }

  private BandRow row(int number) {
    return ring[number % ring.length];
  }

  /** One pass over a part of the table. Rows and columns are positions in the whole texts. */
  private final class Sweep {
    private final int patternFrom;
    private final int patternTo;
    private final int textFrom;
    private final int textTo;
    private final long bound;

    /** A cell's strip is its number of rows and columns from the start, shifted by this. */
    private final int stripShift;

    private final List<Crossing> crossings = new ArrayList<>();

    private int rowsFilled;

    Sweep(int patternFrom, int patternTo, int textFrom, int textTo, long bound) {
      this.patternFrom = patternFrom;
      this.patternTo = patternTo;
      this.textFrom = textFrom;
      this.textTo = textTo;
      this.bound = bound;
      int size = patternTo - patternFrom + textTo - textFrom;
      this.stripShift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(size) - STRIP_BITS);
    }

    /** Returns whether the far corner is within the bound. */
    boolean run() {
      for (int i = patternFrom; i <= patternTo; i++, rowsFilled++) {
        // A step leads down and right, so it lands below the cells of the last rows, or near them.
        int first = i == patternFrom ? textFrom : Integer.MAX_VALUE;
        int end = textFrom + 1;
        for (int above = Math.max(patternFrom, i - ring.length + 1); above < i; above++) {
          BandRow row = row(above);
          if (row.first < row.end) {
            first = Math.min(first, row.first);
            end = Math.max(end, row.end);
          }
        }
        if (first == Integer.MAX_VALUE) {
          return false;
        }
        rules.moveTo(patternFrom, i);
        fill(i, first, end);
      }
      return row(patternTo).cost(textTo) <= bound;
    }

    /** Guesses the distance from how far this bound carried, and so seldom overshoots by much. */
    long nextBound() {
      double factor = 1.1 * (patternTo - patternFrom + 1) / rowsFilled;
      return (long) Math.min(bound * Math.max(1.5, Math.min(factor, 4)), FAR / 2.0);
    }

    /** Fills row i from column {@code first}; no cell above it lies at {@code end} or beyond. */
    private void fill(int i, int first, int end) {
      BandRow row = row(i);
      BandRow above = i == patternFrom ? new BandRow() : row(i - 1);
      row.base = row.first = row.end = first;
      row.reserve(end - first);
      for (int liveEnd = end; row.end <= textTo && row.end - longestTextSide < liveEnd; row.end++) {
        int j = row.end;
        row.reserve(j - first + 1);
        if (fillCell(i, j, row, above)) {
          liveEnd = Math.max(liveEnd, j + 1);
        }
        if (j >= above.first && !rules.applyEverywhere() && !costs.exactDigits()) {
          row.end =
              fillPlainCells(i, j + 1, Math.min(above.end, plainUntil(i, j + 1)), row, above) - 1;
        }
      }
      row.trimTo(bound);
    }

    /** Returns the first column from j on at which an ordinary step can cross a line. */
    private int plainUntil(int i, int j) {
      int mask = (1 << stripShift) - 1;
      int intoStrip = (i - patternFrom + j - textFrom) & mask;
      return intoStrip < 2 ? j : j + Math.min(mask + 1 - intoStrip, textTo);
    }

    /**
     * Does what {@link #fillCell} does, for the many cells that only ordinary steps lead into.
     * Returns the first column that it has left unfilled.
     */
    private int fillPlainCells(int i, int j, int to, BandRow row, BandRow above) {
      int own = j - row.base;
      int up = j - above.base;
      long cost = row.costs[own - 1];
      int crossing = row.crossings[own - 1];
      for (; j < to && !rules.mayEndAt(j); j++, own++, up++) {
        long diagonal = above.costs[up - 1] + (pattern[i - 1] == text[j - 1] ? 0 : EditCosts.ONE);
        long down = above.costs[up] + EditCosts.ONE;
        int fromAbove = above.crossings[down < diagonal ? up : up - 1];
        long best = Math.min(diagonal, down);
        cost += EditCosts.ONE;
        crossing = cost < best ? crossing : fromAbove;
        cost = Math.min(cost, best);
        row.costs[own] = cost;
        row.crossings[own] = crossing;
      }
      return j;
    }

    /** Finds the best step into a cell, and returns whether the cell is within the bound. */
    private boolean fillCell(int i, int j, BandRow row, BandRow above) {
      if (i == patternFrom && j == textFrom) {
        row.costs[0] = 0;
        row.crossings[0] = NONE;
        return true;
      }
      BandRow source = above;
      int down = 1;
      int right = 1;
      long best = above.cost(j - 1);
      if (best < FAR) {
        best += costs.replace(pattern[i - 1], text[j - 1]);
      }
      long cost = i == patternFrom ? FAR : above.cost(j) + costs.insertOrDelete(pattern[i - 1]);
      if (cost < best) {
        best = cost;
        right = 0;
      }
      cost = j == textFrom ? FAR : row.cost(j - 1) + costs.insertOrDelete(text[j - 1]);
      if (cost < best) {
        best = cost;
        source = row;
        down = 0;
        right = 1;
      }
      if (swaps
          && isSwap(i, j)
          && (cost = row(i - 2).cost(j - 2) + costs.swap(text[j - 2], text[j - 1])) < best) {
        best = cost;
        source = row(i - 2);
        down = right = 2;
      }
      for (int r = 0; r < rules.count(); r++) {
        Rule rule = rules.get(r);
        if (RowRules.endsWith(text, textFrom, j, rule.text())) {
          BandRow from = row(i - rule.pattern().length);
          cost = from.cost(j - rule.text().length) + rule.cost();
          if (cost < best) {
            best = cost;
            source = from;
            down = rule.pattern().length;
            right = rule.text().length;
          }
        }
      }
      if (best > bound) {
        row.costs[j - row.base] = FAR;
        return false;
      }
      int crossing = source.crossings[j - right - source.base];
      int along = i - patternFrom + j - textFrom;
      if (along >>> stripShift != (along - down - right) >>> stripShift) {
        long before = source.cost(j - right);
        Edit step = new Edit(i - down, i, j - right, j, best - before);
        crossings.add(new Crossing(step, before, crossing));
        crossing = crossings.size() - 1;
      }
      row.costs[j - row.base] = best;
      row.crossings[j - row.base] = crossing;
      return true;
    }

    private boolean isSwap(int i, int j) {
      return i - 2 >= patternFrom
          && j - 2 >= textFrom
          && pattern[i - 2] == text[j - 1]
          && pattern[i - 1] == text[j - 2];
    }

    /** Returns the crossings of the best path, in order, and lets go of all others. */
    List<Crossing> takePath() {
      List<Crossing> path = new ArrayList<>();
      BandRow last = row(patternTo);
      for (int at = last.crossings[textTo - last.base]; at != NONE; ) {
        path.add(crossings.get(at));
        at = crossings.get(at).previous;
      }
      crossings.clear();
      Collections.reverse(path);
      return path;
    }
  }
}
