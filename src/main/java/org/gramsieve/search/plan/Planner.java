package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a match must hold into a {@link Plan} for one segment. Every method returns null where
 * the index cannot pick candidates for less than checking every document costs.
 */
@Internal
public final class Planner {
  private final Planning planning;
  private final CostModel costs;
  private final LiteralPlanner literals;

  public Planner(Planning planning) {
    this.planning = planning;
    this.costs = planning.costs();
    this.literals = new LiteralPlanner(planning);
  }

  public @Nullable Plan plan(Requirement requirement) throws IOException {
    return plan(requirement, LiteralPlanner.SEEKS_FOR_ONE);
  }

  /** Returns all documents that have any term. */
  public Candidates everything() throws IOException {
    return literals.openRange(new BytesRef());
  }

  private @Nullable Plan plan(Requirement requirement, int seeks) throws IOException {
    if (requirement instanceof Requirement.Literal literal) {
      return literals.plan(literal.codePoints(), 0, literal.codePoints().length, seeks);
    }
    if (requirement instanceof Requirement.AllOf allOf) {
      return allOf(allOf.all(), seeks);
    }
    if (requirement instanceof Requirement.AnyOf anyOf) {
      List<Requirement> any = anyOf.any();
      return Alternatives.plan(
          planning, any.size(), "one of", (i, fewer) -> plan(any.get(i), Math.min(seeks, fewer)));
    }
    if (requirement instanceof Requirement.Near near) {
      NearPlanner planner = new NearPlanner(planning, near.pattern());
      return seeks < LiteralPlanner.SEEKS_FOR_ONE ? planner.apart() : planner.best();
    }
    return null;
  }

  private @Nullable Plan allOf(List<Requirement> all, int seeks) throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (Requirement requirement : all.subList(0, Math.min(all.size(), 4 * Alternatives.MANY))) {
      Plan plan = plan(requirement, seeks);
      if (plan != null) {
        plans.add(plan);
      }
    }
    plans.sort(Comparator.comparingDouble(costs::total));
    List<Plan> chosen = new ArrayList<>();
    double candidates = costs.parts();
    double work = 0;
    for (Plan plan : plans) {
      double share = Math.min(1, plan.candidates() / costs.parts());
      if (chosen.isEmpty() || plan.work() < candidates * (1 - share) * costs.perCandidate()) {
        // What one text asks for tends to stand together, so later shares count for less.
        candidates *= chosen.isEmpty() || share == 0 ? share : Math.max(0.1, Math.sqrt(share));
        work += plan.work();
        chosen.add(plan);
      }
    }
    if (chosen.size() <= 1) {
      return chosen.isEmpty() ? null : chosen.get(0);
    }
    return new Plan(
        candidates,
        work,
        () -> {
          Candidates[] open = new Candidates[chosen.size()];
          for (int i = 0; i < open.length; i++) {
            open[i] = chosen.get(i).opener().open();
          }
          return new Intersection(open, 0, planning.checkpoint());
        },
        Planning.describe("all of", chosen));
  }
}
