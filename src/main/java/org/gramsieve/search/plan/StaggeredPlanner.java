package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Mechanism;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.plan.StaggeredCutter.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * Plans for k+1 pieces of which pairs may be <em>staggered</em>: the two share some code points.
 * That suits a pattern with too little rare text for k+1 pieces apart. What is rare in a mistyped
 * phrase is its k mistakes, and two pieces can share one.
 *
 * <p>A single edit can damage both pieces of a pair, so the {@link Variants} that such an edit
 * makes of the pair's stretch are looked for as well. Then it takes two edits again to escape a
 * pair, and the filter loses nothing.
 *
 * <p>A <em>site</em> is a place for such an edit, and it takes some hundred seeks to learn what its
 * variants cost. So a cut is chosen on the guess that they are rare, its sites are looked up, and
 * the cut is chosen again with what was learnt. That ends when the cut stays the same, or when the
 * seeks have cost a good share of the best plan.
 */
final class StaggeredPlanner {
  /** About what the variants of a site cost to look up and to search for, if they are rare. */
  private static final double SITE = 300 * CostModel.SEEK;

  /** About what choosing a cut costs for each code point of the pattern. */
  private static final double CUTTING = 3000;

  /** The share of the best plan's cost that may go into looking for a better one. */
  private static final double SHARE_FOR_PLANNING = 0.5;

  private static final int MAX_CUTS = 4;

  /** Pieces shorter than a gram are tried if an even cut exceeds a gram by less than this. */
  private static final int ENOUGH_EXTRA_LENGTH = 3;

  private final Planning planning;
  private final CostModel costs;
  private final int[] codePoints;
  private final LiteralPlanner literals;
  private final Variants variants;
  private final StaggeredCutter cutter;
  private final Map<Stretch, List<Plan>> planned = new HashMap<>();

  StaggeredPlanner(Planning planning, FuzzyPattern pattern, PiecePrices prices) throws IOException {
    this.planning = planning;
    this.costs = planning.costs();
    this.codePoints = pattern.codePoints();
    this.literals = new LiteralPlanner(planning);
    this.variants = new Variants(planning, pattern, prices);
    int maxStretchLength = 2 * (planning.gramSize() + PiecePrices.MAX_EXTRA_LENGTH);
    // A piece much shorter than a gram has too many terms to be worth sizing up.
    if (planning.rangeLength() == planning.gramSize() - 1
        && pattern.length()
            < (planning.gramSize() + ENOUGH_EXTRA_LENGTH) * (pattern.maxEdits() + 1L)) {
      prices.allowShort(planning.rangeLength());
    }
    this.cutter =
        new StaggeredCutter(
            planning, pattern, prices, maxStretchLength, SITE / costs.perCandidate());
  }

  /** Returns whether a plan of this cost is worth trying to beat. */
  static boolean mayBeat(FuzzyPattern pattern, double cost) {
    // Under a cost table, an edit can be of several code points, which variants do not spell out.
    return Mechanism.STAGGERED_PIECES.isOn()
        && !pattern.hasRules()
        && cost > 2 * (SITE + CUTTING * pattern.length());
  }

  /** Returns a plan that promises to cost less than this, or null. */
  @Nullable Plan plan(double toBeat) throws IOException {
    Plan best = null;
    List<List<Stretch>> tried = new ArrayList<>();
    double cutting = CUTTING * codePoints.length;
    while (tried.size() < MAX_CUTS
        && variants.work() + tried.size() * cutting < toBeat * SHARE_FOR_PLANNING) {
      planning.checkpoint().spend((long) cutting);
      List<Stretch> cut = cutter.cut(toBeat / costs.perCandidate());
      if (cut.isEmpty() || tried.contains(cut)) {
        break;
      }
      tried.add(cut);
      Plan plan = plan(cut, toBeat * SHARE_FOR_PLANNING);
      if (plan != null && costs.total(plan) < toBeat) {
        best = plan;
        toBeat = costs.total(plan);
      }
    }
    return best;
  }

  /** Plans for a cut, or returns null if the index cannot help or the seeks pass a limit. */
  @Nullable Plan plan(List<Stretch> cut, double maxWork) throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (Stretch stretch : cut) {
      List<Plan> own = planned.containsKey(stretch) ? planned.get(stretch) : plan(stretch, maxWork);
      if (own == null) {
        return null;
      }
      planned.put(stretch, own);
      plans.addAll(own);
    }
    return planning.anyOf(plans, Planning.describe("one of the pieces", plans));
  }

  private @Nullable List<Plan> plan(Stretch stretch, double maxWork) throws IOException {
    Plan left = piece(stretch.start(), stretch.leftEnd());
    if (stretch.pieces() == 1) {
      return left == null ? null : List.of(left);
    }
    Plan right = piece(stretch.rightStart(), stretch.end());
    List<Plan> all = new ArrayList<>();
    int lastSite = cutter.lastSite(stretch.leftEnd());
    for (int site = cutter.firstSite(stretch.rightStart()); site <= lastSite; site++) {
      List<Plan> found = variants.plan(site, stretch.start(), stretch.end(), maxWork);
      if (found == null) {
        return null;
      }
      cutter.learn(
          site, stretch, found.stream().mapToDouble(costs::total).sum() / costs.perCandidate());
      all.addAll(found);
    }
    Plan both =
        planning.anyOf(
            all,
            () ->
                all.size()
                    + " variants of "
                    + Wording.quote(codePoints, stretch.start(), stretch.end()));
    return left == null || right == null ? null : List.of(left, right, both);
  }

  private @Nullable Plan piece(int start, int end) throws IOException {
    return literals.plan(codePoints, start, end, LiteralPlanner.MAX_SEEKS);
  }
}
