package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.List;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Pieces.Piece;
import org.jspecify.annotations.Nullable;

/**
 * Plans the search for a pattern with edits, in one segment. It cuts the pieces that the fewest
 * parts hold; and where even those are common, it tries plans that take longer to make.
 */
final class NearPlanner {
  /** A segment is small if scanning it costs less than this many times the pricing of pieces. */
  private static final int SMALL = 50;

  private final Planning planning;
  private final CostModel costs;
  private final FuzzyPattern pattern;
  private final Pieces pieces;
  private final int longestPiece;

  NearPlanner(Planning planning, FuzzyPattern pattern) {
    this.planning = planning;
    this.costs = planning.costs();
    this.pattern = pattern;
    this.pieces = new Pieces(pattern);
    this.longestPiece = planning.gramSize() + PiecePrices.MAX_EXTRA_LENGTH;
  }

  /** Returns the plan that promises to be cheapest. */
  @Nullable Plan best() throws IOException {
    if (!isPriced()) {
      return evenly();
    }
    // A small segment lacks a gram of most pieces however they are cut, which a few seeks show.
    double pricing = 2.0 * pattern.length() * CostModel.SEEK;
    if (costs.scan() < SMALL * pricing && piecesExceed(planning.gramSize())) {
      Plan even = evenly();
      if (even != null && costs.total(even) < pricing) {
        return even;
      }
    }
    PiecePrices prices = new PiecePrices(planning, pattern.codePoints());
    Plan apart = plan(cheapest(prices));
    double toBeat = apart == null ? costs.scan() : costs.total(apart);
    Plan overlapping =
        StaggeredPlanner.mayBeat(pattern, toBeat)
            ? new StaggeredPlanner(planning, pattern, prices).plan(toBeat)
            : null;
    return new CoverPlanner(planning, pattern, prices)
        .addTo(overlapping == null ? apart : overlapping);
  }

  /** Plans for pieces that lie apart, or returns null if the index can use none. */
  @Nullable Plan apart() throws IOException {
    return isPriced() ? plan(cheapest(new PiecePrices(planning, pattern.codePoints()))) : evenly();
  }

  /** Returns false if the pieces are so many or so long that an even cut will do. */
  private boolean isPriced() {
    return pieces.isPriced() && !piecesExceed(4 * longestPiece);
  }

  private boolean piecesExceed(int length) {
    return pattern.length() > length * (pattern.maxEdits() + 1L);
  }

  private @Nullable Plan evenly() throws IOException {
    return plan(pieces.even(Integer.MAX_VALUE));
  }

  /** Returns the best pieces, which are only as short as they have to be. */
  private List<Piece> cheapest(PiecePrices prices) throws IOException {
    List<Piece> cut = pieces.cheapest(longestPiece, prices);
    for (int length = planning.rangeLength(); cut.isEmpty() && length > 0; length--) {
      if (length * (pattern.maxEdits() + 1L) <= pattern.length() || pattern.hasRules()) {
        prices.allowShort(length);
        cut = pieces.cheapest(longestPiece, prices);
      }
    }
    return cut;
  }

  private @Nullable Plan plan(List<Piece> cut) throws IOException {
    LiteralPlanner literals = new LiteralPlanner(planning);
    return cut.isEmpty()
        ? null
        : Alternatives.plan(
            planning,
            cut.size(),
            "one of the pieces",
            (i, seeks) ->
                literals.plan(pattern.codePoints(), cut.get(i).start(), cut.get(i).end(), seeks));
  }
}
