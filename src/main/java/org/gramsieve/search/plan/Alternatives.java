package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Things of which a match holds one, which are planned only for as long as a filter can pay. */
@FunctionalInterface
interface Alternatives {
  /** With more alternatives than this, each gets a cheaper plan. */
  int MANY = 16;

  /** Plans for one of them, or returns null if the index cannot help. */
  @Nullable Plan plan(int index, int mostSeeks) throws IOException;

  /** Plans for all of them, or returns null if checking every document is cheaper. */
  static @Nullable Plan plan(Planning planning, int count, String label, Alternatives alternatives)
      throws IOException {
    CostModel costs = planning.costs();
    int seeks = count > MANY ? LiteralPlanner.SEEKS_AMONG_MANY : LiteralPlanner.SEEKS_FOR_ONE;
    if (count > MANY && 2.0 * count * LiteralPlanner.FEWEST_SEEKS * CostModel.SEEK > costs.scan()) {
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
      if (work + candidates * costs.perCandidate() > costs.scan()) {
        return null;
      }
    }
    return planning.anyOf(plans, Planning.describe(label, plans));
  }
}
