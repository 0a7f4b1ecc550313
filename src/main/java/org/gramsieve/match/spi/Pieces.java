package org.gramsieve.match.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.text.Rarity;

/**
 * Cuts pieces from a pattern so that every match holds one of them unchanged.
 *
 * <p>The pieces lie so far apart that no edit touches two, and damaging them all costs more than
 * the budget. Under plain edits that means k+1 pieces, and under swaps a gap between them. Under a
 * cost table a piece weighs as much as the cheapest edit that damages it, so one that avoids the
 * cheap edits does the work of several.
 */
@Internal
public final class Pieces {
  /** Beyond this many table cells, an even cut is used, since its pieces are long and so rare. */
  private static final int MAX_CELLS = 1 << 12;

  /** The same for pieces that are {@link #SHORT}, where a good cut saves far more. */
  private static final int MAX_CELLS_IF_SHORT = 1 << 16;

  private static final int SHORT = 8;

  /**
   * The code points {@code [start, end)} of the pattern.
   *
   * @hidden
   */
  @Internal
  public record Piece(int start, int end) {}

  /**
   * The work that looking for a piece causes.
   *
   * @hidden
   */
  @FunctionalInterface
  @Internal
  public interface Price {
    /** Returns the price of the code points {@code [start, end)}, or infinity to rule them out. */
    float of(int start, int end);
  }

  private final int length;
  private final long unit;

  /** The weight to reach, in units of the cheapest edit: one more than the budget buys. */
  private final int needed;

  /** The cheapest edit that changes each code point, and the cheapest insertion. */
  private final long[] damage;

  private long insertion = EditCosts.ONE;

  /** For each end of a piece, the first start that no edit of that piece reaches. */
  private final int[] resume;

  /** Works out where the pattern can be cut. */
  public Pieces(FuzzyPattern pattern) {
    length = pattern.length();
    needed = pattern.maxEdits() + 1;
    // The count of edits is capped, and the needed weight must cost more than the budget even then.
    unit = Math.max(pattern.cheapestEdit(), pattern.budget() / needed + 1);
    damage = new long[length];
    Arrays.fill(damage, EditCosts.ONE);
    resume = new int[length + 1];
    boolean swaps = pattern.costs().metric() == Metric.SWAP && pattern.budget() >= EditCosts.ONE;
    for (int end = 0; end <= length; end++) {
      resume[end] = Math.min(length, swaps ? end + 1 : end);
      for (Rule rule : pattern.rulesEndingAt(end)) {
        if (rule.pattern().length == 0) {
          insertion = Math.min(insertion, rule.cost());
        }
        for (int at = end - rule.pattern().length; at < end; at++) {
          damage[at] = Math.min(damage[at], rule.cost());
          resume[at + 1] = Math.max(resume[at + 1], end);
        }
      }
    }
  }

  /** Returns the first position that is out of reach of any edit that touches {@code end - 1}. */
  public int resume(int end) {
    return resume[end];
  }

  /** Returns whether {@link #cheapest} looks at prices, and does not just cut evenly. */
  public boolean isPriced() {
    return (long) length * needed
        <= (length < (long) SHORT * needed ? MAX_CELLS_IF_SHORT : MAX_CELLS);
  }

  /** Returns pieces that are rare in ordinary text; none if the pattern cannot be cut. */
  public List<Piece> rarest(int[] codePoints, int maxLength) {
    return cheapest(
        maxLength,
        (start, end) -> {
          float share = 1;
          for (int at = start; at < end; at++) {
            share *= Rarity.share(codePoints[at]);
          }
          return share;
        });
  }

  /**
   * Returns the pieces, of at most {@code maxLength} code points each, whose prices have the least
   * sum; none if the pattern cannot be cut.
   */
  public List<Piece> cheapest(int maxLength, Price price) {
    if (!isPriced()) {
      return even(maxLength);
    }
    // Cell (start, weight) is the least price of that much weight in pieces from start on.
    int width = needed + 1;
    float[] least = new float[(length + 1) * width];
    int[] endOfPiece = new int[least.length];
    Arrays.fill(least, length * width + 1, least.length, Float.POSITIVE_INFINITY);
    for (int start = length - 1; start >= 0; start--) {
      int row = start * width;
      System.arraycopy(least, row + width, least, row, width);
      for (int end = start + 1; end <= Math.min(length, start + maxLength); end++) {
        float own = price.of(start, end);
        if (own == Float.POSITIVE_INFINITY) {
          continue;
        }
        int weight = weight(start, end);
        int rest = resume[end] * width;
        for (int wanted = 1; wanted <= needed; wanted++) {
          float sum = own + least[rest + Math.max(0, wanted - weight)];
          if (sum <= least[row + wanted]) {
            least[row + wanted] = sum;
            endOfPiece[row + wanted] = end;
          }
        }
      }
    }
    List<Piece> pieces = new ArrayList<>();
    int wanted = least[needed] == Float.POSITIVE_INFINITY ? 0 : needed;
    for (int start = 0; wanted > 0; ) {
      int end = endOfPiece[start * width + wanted];
      if (end == 0) {
        start++;
      } else {
        pieces.add(new Piece(start, end));
        wanted -= weight(start, end);
        start = resume[end];
      }
    }
    return pieces;
  }

  /** Returns pieces that are spread evenly; none if the pattern cannot be cut. */
  public List<Piece> even(int maxLength) {
    for (int stride = Math.max(1, length / needed); stride > 0; stride = stride * 7 / 8) {
      List<Piece> pieces = new ArrayList<>();
      int wanted = needed;
      for (int start = 0; start + stride <= length && wanted > 0; ) {
        int end = start + Math.min(stride, maxLength);
        pieces.add(new Piece(start, end));
        wanted -= weight(start, end);
        start = Math.max(resume[end], start + stride);
      }
      if (wanted <= 0) {
        return pieces;
      }
    }
    return List.of();
  }

  /** Returns the least that damaging a stretch costs, in units of the cheapest edit. */
  public int weight(int start, int end) {
    if (unit == EditCosts.ONE) {
      return 1;
    }
    long cheapest = end - start > 1 ? insertion : EditCosts.ONE;
    for (int at = start; at < end; at++) {
      cheapest = Math.min(cheapest, damage[at]);
    }
    return (int) Math.min(needed, cheapest / unit);
  }
}
