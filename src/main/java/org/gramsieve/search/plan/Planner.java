package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a match must hold into a {@link Plan} for one segment. Every method returns null where
 * the index cannot pick candidates for less than checking every document costs.
 */
@Internal
public final class Planner {
  /** Of the things that a match must all hold, the most that are planned. */
  static final int MAX_REQUIRED = 64;

  /** No further one of them is trusted to leave less than this share of the candidates. */
  private static final double MIN_SHARE_LEFT = 0.1;

  private final Planning planning;
  private final CostModel costs;
  private final LiteralPlanner literals;

  public Planner(Planning planning) {
    this.planning = planning;
    this.costs = planning.costs();
    this.literals = new LiteralPlanner(planning);
  }

  public @Nullable Plan plan(Requirement requirement) throws IOException {
    return plan(requirement, LiteralPlanner.MAX_SEEKS);
  }

  /** Plans for all documents that have any term. */
  public Plan everything(Supplier<String> description) throws IOException {
    return literals.plan(planning.segment().allGrams(), description);
  }

  /**
   * Returns whether some piece of a requirement is shorter than the head of a term. Thousands of
   * terms can start with such a piece, and even sizing them up takes long.
   */
  boolean hasWideRanges(Requirement requirement) {
    int head = planning.segment().grams().headLength();
    if (requirement instanceof Requirement.Literal literal) {
      return literal.codePoints().length < head;
    }
    if (requirement instanceof Requirement.Near near) {
      return near.pattern().length() < head * (near.pattern().maxEdits() + 1L);
    }
    List<Requirement> members =
        requirement instanceof Requirement.AllOf allOf
            ? allOf.all()
            : requirement instanceof Requirement.AnyOf anyOf ? anyOf.any() : List.of();
    for (int i = 0; i < Math.min(members.size(), Alternatives.MANY); i++) {
      if (hasWideRanges(members.get(i))) {
        return true;
      }
    }
    return false;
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
      return seeks < LiteralPlanner.MAX_SEEKS ? planner.apart() : planner.best();
    }
    return null;
  }

  private @Nullable Plan allOf(List<Requirement> all, int seeks) throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (Requirement requirement : all.subList(0, Math.min(all.size(), MAX_REQUIRED))) {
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
        // The literals of one pattern tend to stand together, so each further one rules out less.
        candidates *=
            chosen.isEmpty() || share == 0 ? share : Math.max(MIN_SHARE_LEFT, Math.sqrt(share));
        work += plan.work();
        chosen.add(plan);
      }
    }
    if (chosen.size() <= 1) {
      return chosen.isEmpty() ? null : chosen.get(0);
    }
    return new Plan(
        candidates,
        chosen.stream().mapToLong(Plan::maxDocs).min().orElseThrow(),
        work,
        chosen.stream().mapToInt(Plan::terms).sum(),
        () -> {
          Candidates[] open = new Candidates[chosen.size()];
          for (int i = 0; i < open.length; i++) {
            open[i] = chosen.get(i).opener().open();
          }
          return new Intersection(open, planning.checkpoint());
        },
        Planning.describe("all of", chosen));
  }
}
