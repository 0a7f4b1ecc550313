package org.gramsieve.search.plan;

import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Requirement;

/** Tells, with no index, whether the {@link Planner} has anything to look up in a lean field. */
@Internal
public final class SampleUse {
  private SampleUse() {}

  /** Returns whether every match holds one of some known pieces of at least this length. */
  public static boolean hasPieces(Requirement requirement, int length) {
    if (requirement instanceof Requirement.Literal literal) {
      return literal.codePoints().length >= length;
    }
    if (requirement instanceof Requirement.AllOf allOf) {
      return allOf.all().stream()
          .limit(Planner.MAX_REQUIRED)
          .anyMatch(member -> hasPieces(member, length));
    }
    if (requirement instanceof Requirement.AnyOf anyOf) {
      return anyOf.any().stream().allMatch(member -> hasPieces(member, length));
    }
    return requirement instanceof Requirement.Near near && canBeCut(near.pattern(), length);
  }

  private static boolean canBeCut(FuzzyPattern pattern, int length) {
    Pieces pieces = new Pieces(pattern);
    List<Pieces.Piece> cut =
        pieces.isPriced()
            ? pieces.cheapest(
                length, (start, end) -> end - start < length ? Float.POSITIVE_INFINITY : 1)
            : pieces.even(Integer.MAX_VALUE);
    return !cut.isEmpty() && cut.stream().allMatch(piece -> piece.end() - piece.start() >= length);
  }
}
