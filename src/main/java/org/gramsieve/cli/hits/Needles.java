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

  /** With more, each would be too short to rule out a line. */
  private static final int MAX_NEEDLES = LineScreen.MAX_CHARS / 3;

  private Needles() {}

  /** Returns null if there are no such needles, and none if no line of ASCII can match. */
  static @Nullable List<String> of(Requirement requirement) {
    List<int[]> literals = literals(requirement);
    if (literals == null) {
      return null;
    }
    int length = Math.min(MAX_LENGTH, LineScreen.MAX_CHARS / Math.max(1, literals.size()));
    List<String> needles = new ArrayList<>();
    for (int[] literal : literals) {
      needles.add(rarestPart(literal, length));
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
          new Pieces(near.pattern()).cheapest(MAX_LENGTH, (from, to) -> share(pattern, from, to));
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
      return requirement instanceof Requirement.AllOf all ? rarest(all.all()) : null;
    }
    return literals.size() > MAX_NEEDLES ? null : literals;
  }

  private static @Nullable List<int[]> rarest(List<Requirement> all) {
    List<int[]> best = null;
    double leastShare = Double.POSITIVE_INFINITY;
    for (Requirement each : all) {
      List<int[]> literals = literals(each);
      double share = literals == null ? Double.POSITIVE_INFINITY : 0;
      for (int[] literal : literals == null ? List.<int[]>of() : literals) {
        int[] part = rarestPart(literal, MAX_LENGTH).codePoints().toArray();
        share += share(part, 0, part.length);
      }
      if (share < leastShare) {
        best = literals;
        leastShare = share;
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

  /** Returns the rarest stretch without a space, which is empty if there is none. */
  private static String rarestPart(int[] literal, int maxLength) {
    String best = "";
    float leastShare = Float.POSITIVE_INFINITY;
    for (int from = 0; from < literal.length; from++) {
      int to = from;
      while (to < Math.min(literal.length, from + maxLength) && literal[to] != ' ') {
        to++;
      }
      if (to > from && share(literal, from, to) < leastShare) {
        leastShare = share(literal, from, to);
        best = new String(literal, from, to - from);
      }
    }
    return best;
  }

  /** Guesses at what share of all places a stretch stands; infinity if it holds a space. */
  private static float share(int[] codePoints, int from, int to) {
    float share = 1;
    for (int at = from; at < to; at++) {
      if (codePoints[at] == ' ') {
        return Float.POSITIVE_INFINITY;
      }
      share *= Rarity.share(codePoints[at]);
    }
    return share;
  }
}
