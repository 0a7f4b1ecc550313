package org.gramsieve.cli.hits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.cli.input.LineScreen;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Rarity;
import org.jspecify.annotations.Nullable;

/**
 * Chooses short texts, one of which stands in every matching line of ASCII, for a {@link
 * LineScreen}. None holds a space, which in the line may be any run of white space.
 */
final class Needles {
  /** A longer needle would hardly be rarer. */
  private static final int MAX_LENGTH = 12;

  private static final int MAX_NEEDLES = LineScreen.MAX_NEEDLES;

  /** Checking a line takes about as long as the screen takes for this many pairs of bytes. */
  private static final float PAIRS_PER_CHECK = 1500;

  private Needles() {}

  /** Returns null if there are no such needles, and none if no line of ASCII can match. */
  static @Nullable List<String> of(Requirement requirement) {
    List<int[]> literals = literals(requirement);
    if (literals == null) {
      return null;
    }
    List<String> needles = new ArrayList<>();
    for (int[] literal : literals) {
      needles.add(bestPart(literal));
    }
    return needles.contains("") ? null : needles;
  }

  private static @Nullable List<int[]> literals(Requirement requirement) {
    List<int[]> literals = new ArrayList<>();
    if (requirement instanceof Requirement.Literal literal) {
      addIfAscii(literal.codePoints(), 0, literal.codePoints().length, literals);
    } else if (requirement instanceof Requirement.Near near) {
      int[] pattern = near.pattern().codePoints();
      List<Pieces.Piece> pieces =
          new Pieces(near.pattern()).cheapest(MAX_LENGTH, (from, to) -> cost(pattern, from, to));
      if (pieces.isEmpty()) {
        return null;
      }
      for (Pieces.Piece piece : pieces) {
        addIfAscii(pattern, piece.start(), piece.end(), literals);
      }
    } else if (requirement instanceof Requirement.AnyOf any && any.any().size() <= MAX_NEEDLES) {
      for (Requirement each : any.any()) {
        List<int[]> more = literals(each);
        if (more == null) {
          return null;
        }
        literals.addAll(more);
      }
    } else {
      return requirement instanceof Requirement.AllOf all ? cheapest(all.all()) : null;
    }
    return literals.size() > MAX_NEEDLES ? null : literals;
  }

  private static @Nullable List<int[]> cheapest(List<Requirement> all) {
    List<int[]> best = null;
    double leastCost = Double.POSITIVE_INFINITY;
    for (Requirement each : all) {
      List<int[]> literals = literals(each);
      double cost = literals == null ? Double.POSITIVE_INFINITY : 0;
      for (int[] literal : literals == null ? List.<int[]>of() : literals) {
        int[] part = bestPart(literal).codePoints().toArray();
        cost += cost(part, 0, part.length);
      }
      if (cost < leastCost) {
        best = literals;
        leastCost = cost;
      }
    }
    return best;
  }

  /** A line that holds any other literal is not ASCII, and passes the screen anyway. */
  private static void addIfAscii(int[] codePoints, int from, int to, List<int[]> literals) {
    int[] literal = Arrays.copyOfRange(codePoints, from, to);
    for (int codePoint : literal) {
      if (codePoint >= 0x80) {
        return;
      }
    }
    literals.add(literal);
  }

  /** Returns the cheapest stretch, which is empty if none can be a needle. */
  private static String bestPart(int[] literal) {
    String best = "";
    float leastCost = Float.POSITIVE_INFINITY;
    for (int from = 0; from < literal.length; from++) {
      int to = from;
      while (to < Math.min(literal.length, from + MAX_LENGTH) && literal[to] != ' ') {
        to++;
      }
      if (cost(literal, from, to) < leastCost) {
        leastCost = cost(literal, from, to);
        best = new String(literal, from, to - from);
      }
    }
    return best;
  }

  /**
   * Guesses what a needle costs for each byte of text, in pairs looked at: a short one makes the
   * screen look at more, and a common one lets more lines pass. It is infinite if it cannot be one.
   */
  private static float cost(int[] codePoints, int from, int to) {
    float share = 1;
    for (int at = from; at < to; at++) {
      share *= codePoints[at] == ' ' ? Float.POSITIVE_INFINITY : Rarity.share(codePoints[at]);
    }
    return to - from < 2 ? Float.POSITIVE_INFINITY : 1f / (to - from - 1) + share * PAIRS_PER_CHECK;
  }
}
