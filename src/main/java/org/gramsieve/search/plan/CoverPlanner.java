package org.gramsieve.search.plan;

import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces;
import org.jspecify.annotations.Nullable;

/** Plans a {@link GramCover}, to thin out the candidates of a pattern's pieces. */
final class CoverPlanner {
  /** The share of the candidates that a cover is guessed to leave. */
  private static final double SHARE_LEFT = 0.5;

  /** The cost of working out one cell of the cover for one document. */
  private static final double CELL = 0.1;

  private final Planning planning;
  private final FuzzyPattern pattern;
  private final PiecePrices prices;

  CoverPlanner(Planning planning, FuzzyPattern pattern, PiecePrices prices) {
    this.planning = planning;
    this.pattern = pattern;
    this.prices = prices;
  }

  /** Returns a plan with a cover added, if that promises to pay. Null stands for a scan. */
  @Nullable Plan addTo(@Nullable Plan plan) {
    CostModel costs = planning.costs();
    double candidates = plan == null ? costs.parts() : plan.candidates();
    boolean pays = work() < candidates * (1 - SHARE_LEFT) * costs.perCandidate();
    Plan cover = pays ? cover(candidates * SHARE_LEFT) : null;
    if (plan == null || cover == null) {
      return cover == null ? plan : cover;
    }
    return new Plan(
        cover.candidates(),
        plan.work() + cover.work(),
        () ->
            new Intersection(
                new Candidates[] {plan.opener().open(), cover.opener().open()},
                0,
                planning.checkpoint()),
        () -> plan.description().get() + "; " + cover.description().get());
  }

  private double work() {
    double cells = (double) prices.gramCount() * (pattern.maxEdits() + 2);
    double work = CELL * cells * planning.segment().maxDoc();
    for (int g = 0; g < prices.gramCount(); g++) {
      work += CostModel.reading(prices.gram(g));
    }
    return work;
  }

  /** Returns a cover, or null if the edits can account for all of the pattern's grams. */
  @Nullable Plan cover(double candidates) {
    GramCover.Shape shape = shape();
    if (shape.costOfRest()[0] <= shape.budget()) {
      return null;
    }
    return new Plan(
        candidates,
        work(),
        () -> {
          LiteralPlanner literals = new LiteralPlanner(planning);
          Candidates[] grams = new Candidates[prices.gramCount()];
          for (int g = 0; g < grams.length; g++) {
            grams[g] = literals.open(prices.gram(g));
          }
          return new GramCover(
              grams,
              shape,
              planning.segment().maxDoc(),
              planning.spread(),
              (long) Math.ceil(planning.costs().documents(candidates)),
              planning.checkpoint());
        },
        () ->
            "the edits must account for each of " + prices.gramCount() + " grams that is missing");
  }

  /** Relates the grams to the edits that can damage them. */
  private GramCover.Shape shape() {
    Pieces pieces = new Pieces(pattern);
    int[] next = new int[prices.gramCount()];
    int[] weight = new int[next.length];
    for (int g = 0; g < next.length; g++) {
      next[g] = Math.min(next.length, pieces.resume(g + planning.gramSize()));
      weight[g] = pieces.weight(g, g + planning.gramSize());
    }
    return new GramCover.Shape(next, weight, pattern.maxEdits());
  }
}
