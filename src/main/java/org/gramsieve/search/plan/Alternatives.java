package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pieces or keywords, of which a match holds at least one. They are planned one after the other,
 * and planning ends as soon as their filter would cost more than a scan.
 */
@FunctionalInterface
interface Alternatives {
  /** With more alternatives than this, each gets a cheaper plan. */
  int MANY = 16;

  /** Plans for one of them, or returns null if the index cannot help. */
  @Nullable Plan plan(int index, int maxSeeks) throws IOException;

  /** Plans for all of them, or returns null if checking every document is cheaper. */
  static @Nullable Plan plan(Planning planning, int count, String label, Alternatives alternatives)
      throws IOException {
    CostModel costs = planning.costs();
    int seeks = count > MANY ? LiteralPlanner.MAX_SEEKS_AMONG_MANY : LiteralPlanner.MAX_SEEKS;
    // Each gram is sought once to plan, and about once more to read its postings.
    if (count > MANY && 2.0 * count * LiteralPlanner.MIN_SEEKS * CostModel.SEEK > costs.scan()) {
      return null;
    }
    List<Plan> plans = new ArrayList<>();
    double candidates = 0;
    double work = 0;
    for (int i = 0; i < count; i++) {
      Plan plan = alternatives.plan(i, seeks);
      if (plan == null) {
        return null;
      }
      plans.add(plan);
      candidates = costs.either(candidates, plan.candidates());
      work += plan.work();
      if (work + costs.checking(candidates) > costs.scan()) {
        return null;
      }
    }
    return planning.anyOf(plans, Planning.describe(label, plans));
  }
}
