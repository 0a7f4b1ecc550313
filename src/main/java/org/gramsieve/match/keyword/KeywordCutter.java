package org.gramsieve.match.keyword;

import java.util.Arrays;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;

/**
 * Cuts one keyword's sketch into pieces that its budget cannot all touch: as few as it takes, and
 * as rare as can be found quickly. The sketch is divided into cells, and each gives one piece.
 */
final class KeywordCutter {
  /** How far the border between two cells may move from where an even cut has it. */
  private static final int MAX_MOVE = 2;

  private final EditPrices.Priced keyword;
  private final float[] chances;
  private final int maxLength;

  /** The symbols left out at the end of each cell, so that one swap cannot touch two pieces. */
  private final int gap;

  KeywordCutter(EditPrices.Priced keyword, Metric metric, SymbolModel model, int maxLength) {
    this.keyword = keyword;
    this.chances = model.chances(keyword.symbols);
    this.maxLength = maxLength;
    this.gap = metric == Metric.SWAP && keyword.budget >= EditCosts.ONE ? 1 : 0;
  }

  /** Returns the start and the end of each piece, or nothing if no cut is safe. */
  int[] cut() {
    long length = (long) keyword.symbols.length + gap;
    int most = (int) (length / (1 + gap));
    for (int count = (int) (keyword.budget / EditCosts.ONE) + 1; count <= most; ) {
      int[] borders = new int[count + 1];
      int cells = count;
      Arrays.setAll(borders, cell -> (int) (length * cell / cells));
      int[] even = pieces(borders);
      if (isSafe(even)) {
        for (int cell = 1; cell < count; cell++) {
          borders[cell] = bestBorder(borders[cell - 1], borders[cell], borders[cell + 1]);
        }
        int[] rarer = pieces(borders);
        return isSafe(rarer) ? rarer : even;
      }
      count = count == most ? most + 1 : Math.min(most, count + 1 + count / 8);
    }
    return new int[0];
  }

  private boolean isSafe(int[] pieces) {
    long price = 0;
    for (int i = 0; i < pieces.length; i += 2) {
      price += keyword.priceOfTouching(pieces[i], pieces[i + 1]);
    }
    return price > keyword.budget;
  }

  private int[] pieces(int[] borders) {
    int[] pieces = new int[2 * (borders.length - 1)];
    for (int cell = 0; cell < borders.length - 1; cell++) {
      pieces[2 * cell] = rarestStart(borders[cell], borders[cell + 1]);
      pieces[2 * cell + 1] = pieces[2 * cell] + pieceLength(borders[cell], borders[cell + 1]);
    }
    return pieces;
  }

  private int bestBorder(int before, int even, int after) {
    int best = even;
    double least = Double.MAX_VALUE;
    int last = Math.min(even + MAX_MOVE, after - gap - 1);
    for (int border = Math.max(even - MAX_MOVE, before + gap + 1); border <= last; border++) {
      double chance = chanceOfCell(before, border) + chanceOfCell(border, after);
      if (chance < least) {
        least = chance;
        best = border;
      }
    }
    return best;
  }

  private double chanceOfCell(int from, int to) {
    int start = rarestStart(from, to);
    return SymbolModel.chance(chances, start, start + pieceLength(from, to));
  }

  private int rarestStart(int from, int to) {
    int length = pieceLength(from, to);
    int best = from;
    double least = Double.MAX_VALUE;
    for (int start = from; start + length + gap <= to; start++) {
      double chance = SymbolModel.chance(chances, start, start + length);
      if (chance < least) {
        least = chance;
        best = start;
      }
    }
    return best;
  }

  private int pieceLength(int from, int to) {
    return Math.min(maxLength, to - gap - from);
  }
}
