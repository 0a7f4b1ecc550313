package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.gramsieve.match.FuzzyPattern;
import org.gramsieve.match.Pieces;
import org.gramsieve.match.Pieces.Piece;
import org.jspecify.annotations.Nullable;

/**
 * Plans the search for a pattern with edits, in one segment. It cuts the pieces that the fewest
 * parts hold; and where even those are common, it tries plans that take longer to make.
 */
final class NearPlanner {
  private final Planning planning;
  private final FuzzyPattern pattern;
  private final Pieces pieces;
  private final int longestPiece;

  /** Null if the pieces are so many or so long that an even cut will do. */
  private final @Nullable PiecePrices prices;

  NearPlanner(Planning planning, FuzzyPattern pattern) throws IOException {
    this.planning = planning;
    this.pattern = pattern;
    this.pieces = new Pieces(pattern);
    this.longestPiece = planning.gramSize() + PiecePrices.MOST_EXTRA_LENGTH;
    boolean longPieces = pattern.length() > 4L * longestPiece * (pattern.maxEdits() + 1L);
    this.prices =
        pieces.isPriced() && !longPieces ? new PiecePrices(planning, pattern.codePoints()) : null;
  }

  /** Returns the plan that promises to be cheapest. */
  @Nullable Plan best() throws IOException {
    Plan apart = apart();
    if (prices == null) {
      return apart;
    }
    double toBeat = apart == null ? planning.costs().scan() : planning.costs().total(apart);
    Plan overlapping =
        OverlapPlanner.mayBeat(pattern, toBeat)
            ? new OverlapPlanner(planning, pattern, prices).plan(toBeat)
            : null;
    return new CoverPlanner(planning, pattern, prices)
        .addTo(overlapping == null ? apart : overlapping);
  }

  /** Plans for pieces that lie apart, or returns null if the index can use none. */
  @Nullable Plan apart() throws IOException {
    List<Piece> cut = prices == null ? pieces.even(Integer.MAX_VALUE) : cheapest(prices);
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

  /** Returns the best pieces, which are only as short as they have to be. */
  private List<Piece> cheapest(PiecePrices known) throws IOException {
    List<Piece> cut = pieces.cheapest(longestPiece, known);
    for (int length = planning.rangeLength(); cut.isEmpty() && length > 0; length--) {
      if (length * (pattern.maxEdits() + 1L) <= pattern.length() || pattern.hasRules()) {
        known.allowShort(length);
        cut = pieces.cheapest(longestPiece, known);
      }
    }
    return cut;
  }
}
