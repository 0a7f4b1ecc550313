package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.List;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.gramsieve.match.spi.Pieces.Piece;
import org.jspecify.annotations.Nullable;

/**
 * Plans the search for a pattern with edits, in one segment. It cuts the pieces that the fewest
 * parts hold; and where even those are common, it tries a {@link StaggeredPlanner}, which takes
 * longer.
 */
final class NearPlanner {
  /** A segment is small if scanning it costs less than this many times the pricing of pieces. */
  private static final int SMALL = 50;

  /** Pricing pieces and planning the best ones takes about this many seeks for each code point. */
  private static final double SEEKS_PER_CODE_POINT = 2;

  /** Pieces are cut evenly once each has room for this many of the longest that can be priced. */
  private static final int MAX_ROOM_FOR_PRICING = 4;

  private final Planning planning;
  private final CostModel costs;
  private final FuzzyPattern pattern;
  private final Pieces pieces;
  private final int maxPieceLength;

  NearPlanner(Planning planning, FuzzyPattern pattern) {
    this.planning = planning;
    this.costs = planning.costs();
    this.pattern = pattern;
    this.pieces = new Pieces(pattern);
    this.maxPieceLength = planning.gramSize() + PiecePrices.MAX_EXTRA_LENGTH;
  }

  /** Returns the plan that promises to be cheapest. */
  @Nullable Plan best() throws IOException {
    if (!isPriced()) {
      return evenly();
    }
    // In a small segment most pieces lack a gram however they are cut, so an even cut may do.
    double pricing = SEEKS_PER_CODE_POINT * pattern.length() * CostModel.SEEK;
    if (costs.scan() < SMALL * pricing && piecesExceed(planning.gramSize())) {
      Plan even = evenly();
      if (even != null && costs.total(even) < pricing) {
        return even;
      }
    }
    PiecePrices prices = new PiecePrices(planning, pattern.codePoints());
    Plan apart = plan(cheapest(prices));
    double toBeat = apart == null ? costs.scan() : costs.total(apart);
    Plan staggered =
        !planning.segment().isLean() && StaggeredPlanner.mayBeat(pattern, toBeat)
            ? new StaggeredPlanner(planning, pattern, prices).plan(toBeat)
            : null;
    return staggered == null ? apart : staggered;
  }

  /** Plans for pieces that lie apart, or returns null if the index can use none. */
  @Nullable Plan apart() throws IOException {
    return isPriced() ? plan(cheapest(new PiecePrices(planning, pattern.codePoints()))) : evenly();
  }

  /** Returns false if the pieces are so many or so long that an even cut will do. */
  private boolean isPriced() {
    return pieces.isPriced() && !piecesExceed(MAX_ROOM_FOR_PRICING * maxPieceLength);
  }

  private boolean piecesExceed(int length) {
    return pattern.length() > length * (pattern.maxEdits() + 1L);
  }

  private @Nullable Plan evenly() throws IOException {
    return plan(pieces.even(Integer.MAX_VALUE));
  }

  /** Returns the best pieces, which are only as short as they have to be. */
  private List<Piece> cheapest(PiecePrices prices) throws IOException {
    List<Piece> cut = pieces.cheapest(maxPieceLength, prices);
    for (int length = planning.rangeLength(); cut.isEmpty() && length > 0; length--) {
      if (length * (pattern.maxEdits() + 1L) <= pattern.length() || pattern.hasRules()) {
        prices.allowShort(length);
        cut = pieces.cheapest(maxPieceLength, prices);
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
