package org.gramsieve.match.exact;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Rarity;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Chooses short texts, one of which stands in all matching ASCII, for a screen of text that is not
 * folded yet. None holds a space, which in that text may be any run of white space.
 */
@Internal
public final class Needles {
  /** A longer needle would hardly be rarer. */
  static final int MAX_LENGTH = 12;

  /** Checking a text takes about as long as the screen takes for this many lookups. */
  private static final float LOOKUPS_PER_CHECK = 1500;

  /** What a lone surrogate folds to. Encoded as "?", such text can pass for ASCII. */
  private static final int REPLACEMENT = 0xFFFD;

  private final int maxCount;
  private final Checkpoint checkpoint;
  private final List<byte[]> needles = new ArrayList<>();
  private double cost;

  private Needles(int maxCount, Checkpoint checkpoint) {
    this.maxCount = maxCount;
    this.checkpoint = checkpoint;
  }

  /**
   * Returns needles of two bytes or more; none if no ASCII can match; null if so few will not do.
   */
  public static @Nullable List<byte[]> of(
      Requirement requirement, int maxCount, Checkpoint checkpoint) {
    Needles chosen = new Needles(maxCount, checkpoint);
    return chosen.add(requirement) ? chosen.needles : null;
  }

  /** Returns false if some match may hold none of the needles. */
  private boolean add(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      return add(literal.codePoints(), 0, literal.codePoints().length);
    }
    if (requirement instanceof Requirement.Near near) {
      int[] pattern = near.pattern().codePoints();
      checkpoint.spend(64L * pattern.length);
      List<Pieces.Piece> pieces =
          new Pieces(near.pattern()).cheapest(MAX_LENGTH, (from, to) -> cost(pattern, from, to));
      for (Pieces.Piece piece : pieces) {
        if (!add(pattern, piece.start(), piece.end())) {
          return false;
        }
      }
      return !pieces.isEmpty();
    }
    if (requirement instanceof Requirement.AnyOf any) {
      boolean covered = any.any().size() <= maxCount;
      for (int i = 0; covered && i < any.any().size(); i++) {
        covered = add(any.any().get(i));
      }
      return covered;
    }
    return requirement instanceof Requirement.AllOf all && addCheapest(all.all());
  }

  private boolean addCheapest(List<Requirement> all) {
    Needles best = null;
    for (Requirement each : all) {
      Needles own = new Needles(maxCount, checkpoint);
      if (own.add(each) && (best == null || own.cost < best.cost)) {
        best = own;
      }
    }
    return best != null && add(best.needles, best.cost);
  }

  /** Adds the cheapest stretch of a literal, unless no ASCII holds that literal anyway. */
  private boolean add(int[] codePoints, int from, int to) {
    checkpoint.spend(2L * MAX_LENGTH * (to - from));
    int bestStart = from;
    int bestEnd = from;
    float leastCost = Float.POSITIVE_INFINITY;
    for (int start = from; start < to; start++) {
      if (codePoints[start] >= 0x80 && codePoints[start] != REPLACEMENT) {
        return true;
      }
      int end = start;
      while (end < Math.min(to, start + MAX_LENGTH) && !isGap(codePoints[end])) {
        end++;
      }
      float own = cost(codePoints, start, end);
      if (own < leastCost) {
        leastCost = own;
        bestStart = start;
        bestEnd = end;
      }
    }
    return bestStart < bestEnd
        && add(List.of(Utf8.encode(codePoints, bestStart, bestEnd)), leastCost);
  }

  private boolean add(List<byte[]> more, double moreCost) {
    needles.addAll(more);
    cost += moreCost;
    return needles.size() <= maxCount;
  }

  private static boolean isGap(int codePoint) {
    return codePoint == ' ' || codePoint == REPLACEMENT;
  }

  /**
   * Guesses what a needle costs for each byte of text, in lookups: a short one makes the screen
   * look up more, and a common one lets more text pass. It is infinite if it cannot be one.
   */
  private static float cost(int[] codePoints, int from, int to) {
    float share = 1;
    for (int at = from; at < to; at++) {
      share *= isGap(codePoints[at]) ? Float.POSITIVE_INFINITY : Rarity.share(codePoints[at]);
    }
    return to - from < 2
        ? Float.POSITIVE_INFINITY
        : 1f / (to - from - 1) + share * LOOKUPS_PER_CHECK;
  }
}
