package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.match.Checkpoint;
import org.gramsieve.match.FuzzyPattern;
import org.gramsieve.match.Pieces;
import org.gramsieve.match.Pieces.Piece;
import org.jspecify.annotations.Nullable;

/**
 * Plans the search for a pattern with edits, in one segment. It cuts the pieces that the fewest
 * documents hold; and where even those are common, it plans a {@link GramCover}.
 */
final class NearPlanner {
  /** A piece longer than a gram by this much is as rare as the index can show. */
  private static final int MOST_EXTRA_LENGTH = 8;

  /** The share of a piece's candidates that is guessed to be left after one more code point. */
  private static final double SHARE_LEFT_BY_A_LETTER = 0.75;

  /** The share of the pieces' candidates that is guessed to be left by a cover. */
  private static final double SHARE_LEFT_BY_A_COVER = 0.25;

  /** A cover needs short grams too if a match need hold fewer whole grams than this. */
  private static final int ENOUGH_GRAMS = 3;

  /** The most memory for the short grams of a cover, which take two bytes a document each. */
  private static final long MOST_RANGE_BYTES = 64 << 20;

  /** A gram of a cover. */
  private record Placed(Lookup lookup, int start, int end) {}

  private final GramPostings segment;
  private final CostModel costs;
  private final LiteralPlanner literals;
  private final FuzzyPattern pattern;
  private final int[] codePoints;
  private final Pieces pieces;
  private final int gramSize;

  /** The lookup of the gram at each position; empty if the pattern is cut evenly. */
  private final Lookup[] grams;

  NearPlanner(GramPostings segment, CostModel costs, LiteralPlanner literals, FuzzyPattern pattern)
      throws IOException {
    this.segment = segment;
    this.costs = costs;
    this.literals = literals;
    this.pattern = pattern;
    this.codePoints = pattern.codePoints();
    this.pieces = new Pieces(pattern);
    this.gramSize = segment.grams().size();
    boolean manyLongPieces =
        codePoints.length > 4L * (gramSize + MOST_EXTRA_LENGTH) * (pattern.maxEdits() + 1L);
    grams =
        new Lookup
            [pieces.isPriced() && !manyLongPieces
                ? Math.max(0, codePoints.length - gramSize + 1)
                : 0];
    for (int start = 0; start < grams.length; start++) {
      grams[start] = literals.gram(codePoints, start);
    }
  }

  /** Returns the best pieces; none if the pattern cannot be cut into any that the index can use. */
  List<Piece> pieces() throws IOException {
    if (grams.length == 0 && codePoints.length >= gramSize) {
      return pieces.even(Integer.MAX_VALUE);
    }
    // Ranges of terms are slow to size up, so pieces are only as short as they have to be.
    List<Piece> cut = List.of();
    float[] shortPrices = new float[codePoints.length];
    int head = Math.min(gramSize - 1, segment.grams().headLength());
    for (int shortest = gramSize;
        cut.isEmpty() && shortest > 0;
        shortest = Math.min(shortest - 1, head)) {
      int length = shortest;
      if (length * (pattern.maxEdits() + 1L) > codePoints.length && !pattern.hasRules()) {
        continue;
      }
      for (int start = 0; length < gramSize && start + length <= codePoints.length; start++) {
        Lookup range = literals.range(codePoints, start, start + length);
        shortPrices[start] =
            range == null
                ? Float.MAX_VALUE / codePoints.length
                : (float) (literals.docs(range) + CostModel.reading(range) / costs.perCandidate());
      }
      cut =
          pieces.cheapest(
              gramSize + MOST_EXTRA_LENGTH,
              (start, end) ->
                  end - start >= gramSize
                      ? price(start, end)
                      : end - start == length ? shortPrices[start] : Float.POSITIVE_INFINITY);
    }
    return cut;
  }

  /** Returns the price of a piece of whole grams, in candidates. */
  private float price(int start, int end) {
    long rarest = grams[start].postings();
    double share = 1;
    for (int at = start + 1; at + gramSize <= end; at++) {
      rarest = Math.min(rarest, grams[at].postings());
      share *= SHARE_LEFT_BY_A_LETTER;
    }
    return (float) (rarest * (share + 4 * CostModel.POSTING / costs.perCandidate()));
  }

  /** Returns a cover if that promises to be cheaper than the plan by pieces, or else that plan. */
  @Nullable Plan improve(@Nullable Plan byPieces, int spread, Checkpoint checkpoint)
      throws IOException {
    double docs = byPieces == null ? segment.docCount() : byPieces.docs();
    double work =
        (byPieces == null ? costs.scan() : costs.total(byPieces))
            - docs * SHARE_LEFT_BY_A_COVER * costs.perCandidate();

    Plan cover =
        workForWholeGrams() < work ? cover(docs * SHARE_LEFT_BY_A_COVER, spread, checkpoint) : null;
    if (cover == null || cover.work() >= work) {
      return byPieces;
    }
    return byPieces == null
        ? cover
        : new Plan(
            cover.docs(),
            cover.work(),
            cover.opener(),
            () -> byPieces.description().get() + "; " + cover.description().get());
  }

  private double workForWholeGrams() {
    return Arrays.stream(grams).mapToDouble(this::workInCover).sum();
  }

  private double workInCover(Lookup lookup) {
    return CostModel.reading(lookup) + 0.05 * segment.maxDoc() * (pattern.maxEdits() + 2);
  }

  /** Returns a cover, or null if edits can account for all grams that there are to look at. */
  @Nullable Plan cover(double docs, int spread, Checkpoint checkpoint) throws IOException {
    if (grams.length == 0) {
      return null;
    }
    int shortLength = Math.min(gramSize - 1, segment.grams().headLength());
    int editReach = gramSize + pieces.resume(1) - 1;
    boolean tooFewGrams = grams.length - editReach * pattern.maxEdits() < ENOUGH_GRAMS;
    boolean checkingCostsMore = docs * costs.perCandidate() > workForWholeGrams();
    boolean withShort =
        (tooFewGrams || checkingCostsMore)
            && 2L * segment.maxDoc() * codePoints.length <= MOST_RANGE_BYTES;
    List<Placed> all = new ArrayList<>();
    for (int end = shortLength; end <= codePoints.length; end++) {
      if (end >= gramSize) {
        all.add(new Placed(grams[end - gramSize], end - gramSize, end));
      }
      Lookup range = withShort ? literals.range(codePoints, end - shortLength, end) : null;
      if (range != null) {
        all.add(new Placed(range, end - shortLength, end));
      }
    }
    GramCover.Shape shape = shape(all);
    if (shape.costOfRest()[0] <= shape.budget()) {
      return null;
    }
    return new Plan(
        docs,
        all.stream().mapToDouble(gram -> workInCover(gram.lookup)).sum(),
        () -> {
          Candidates[] open = new Candidates[all.size()];
          for (int g = 0; g < open.length; g++) {
            open[g] = literals.open(all.get(g).lookup);
          }
          return new GramCover(
              open, shape, segment.maxDoc(), spread, (long) Math.ceil(docs), checkpoint);
        },
        () -> "the edits must account for each of " + all.size() + " grams that is missing");
  }

  /** Relates grams, which are in order of their ends, to the edits that can damage them. */
  private GramCover.Shape shape(List<Placed> all) {
    int[] next = new int[all.size()];
    int[] weight = new int[all.size()];
    for (int g = 0; g < next.length; g++) {
      int untouched = pieces.resume(all.get(g).end);
      next[g] = next.length;
      while (all.get(next[g] - 1).start >= untouched) {
        next[g]--;
      }
      weight[g] = pieces.weight(all.get(g).start, all.get(g).end);
    }
    return new GramCover.Shape(next, weight, pattern.maxEdits());
  }
}
