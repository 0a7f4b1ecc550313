package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;

/**
 * Cuts one keyword's sketch into pieces that together weigh more than its budget: as few as it
 * takes, and as rare as can be found quickly. The sketch is divided into cells, and each gives one
 * {@link KeywordPiece}.
 */
final class KeywordCutter {
  /** How far the border between two cells may move from where an even cut has it. */
  private static final int MAX_MOVE = 2;

  /** The most variants of a piece. Past this, more pieces serve better. */
  private static final int MAX_VARIANTS = 16;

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

  /**
   * Returns the pieces, or none if no cut is safe.
   *
   * @param maxVariants for a number of pieces, how many further variants they may have together
   */
  List<KeywordPiece> cut(IntUnaryOperator maxVariants) {
    long length = (long) keyword.symbols.length + gap;
    int most = (int) (length / (1 + gap));
    for (int count = (int) (keyword.budget / EditCosts.ONE) + 1; count <= most; ) {
      int[] even = new int[count + 1];
      int cells = count;
      Arrays.setAll(even, cell -> (int) (length * cell / cells));
      int[] rarer = even.clone();
      for (int cell = 1; cell < count; cell++) {
        rarer[cell] = bestBorder(rarer[cell - 1], rarer[cell], rarer[cell + 1]);
      }
      for (int[] borders : List.of(rarer, even)) {
        List<KeywordPiece> pieces = pieces(borders);
        if (outweighBudget(pieces, maxVariants.applyAsInt(count))) {
          return pieces;
        }
      }
      count = count == most ? most + 1 : Math.min(most, count + 1 + count / 8);
    }
    return List.of();
  }

  /** Spells out variants, of the lightest pieces first, and returns whether that is enough. */
  private boolean outweighBudget(List<KeywordPiece> pieces, int maxVariants) {
    long missing = keyword.budget + 1;
    for (KeywordPiece piece : pieces) {
      missing -= piece.weight;
    }
    if (missing <= 0) {
      return true;
    }
    PriorityQueue<KeywordPiece> lightest =
        new PriorityQueue<>(Comparator.comparingLong(piece -> piece.weight));
    lightest.addAll(pieces);
    int left = maxVariants;
    while (missing > 0 && !lightest.isEmpty()) {
      KeywordPiece piece = lightest.remove();
      if (piece.canGain()) {
        long weight = piece.weight;
        int variants = piece.variants.size();
        piece.gain(Math.min(left, MAX_VARIANTS - variants));
        missing -= piece.weight - weight;
        left -= piece.variants.size() - variants;
        lightest.add(piece);
      }
    }
    return missing <= 0;
  }

  private List<KeywordPiece> pieces(int[] borders) {
    List<KeywordPiece> pieces = new ArrayList<>(borders.length - 1);
    for (int cell = 0; cell < borders.length - 1; cell++) {
      int start = rarestStart(borders[cell], borders[cell + 1]);
      int end = start + pieceLength(borders[cell], borders[cell + 1]);
      pieces.add(new KeywordPiece(keyword, start, end));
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
