package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Checkpoint;
import org.gramsieve.match.FuzzyPattern;
import org.gramsieve.match.Pieces.Piece;
import org.gramsieve.match.Requirement;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a match must hold into a {@link Plan} for one segment. Every method returns null where
 * the index cannot pick candidates for less than checking every document costs.
 */
final class Planner {
  private static final int SEEKS_FOR_ONE_LITERAL = 32;
  private static final int SEEKS_AMONG_MANY = 4;

  /** With more alternatives than this, each gets a cheaper plan. */
  private static final int MANY = 16;

  private static final int MOST_DESCRIBED = 12;

  private final GramPostings segment;
  private final CostModel costs;
  private final int spread;
  private final Checkpoint checkpoint;
  private final LiteralPlanner literals;

  /** Creates a planner for matches of this reach. */
  Planner(GramPostings segment, CostModel costs, int reach, Checkpoint checkpoint) {
    this.segment = segment;
    this.costs = costs;
    this.spread = Parts.spread(reach);
    this.checkpoint = checkpoint;
    this.literals = new LiteralPlanner(segment, costs, spread, checkpoint);
  }

  @Nullable Plan plan(Requirement requirement) throws IOException {
    return plan(requirement, SEEKS_FOR_ONE_LITERAL);
  }

  /** Returns all documents that have any term. */
  Candidates everything() throws IOException {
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
      return anyOf(any.size(), "one of", (i, fewer) -> plan(any.get(i), Math.min(seeks, fewer)));
    }
    if (requirement instanceof Requirement.Near near) {
      NearPlanner planner = near(near.pattern());
      Plan byPieces = byPieces(near.pattern(), planner);
      return seeks < SEEKS_FOR_ONE_LITERAL
          ? byPieces
          : planner.improve(byPieces, spread, checkpoint);
    }
    return null;
  }

  NearPlanner near(FuzzyPattern pattern) throws IOException {
    return new NearPlanner(segment, costs, literals, pattern);
  }

  @Nullable Plan byPieces(FuzzyPattern pattern, NearPlanner planner) throws IOException {
    List<Piece> pieces = planner.pieces();
    if (pieces.isEmpty()) {
      return null;
    }
    return anyOf(
        pieces.size(),
        "one of the pieces",
        (i, seeks) ->
            literals.plan(pattern.codePoints(), pieces.get(i).start(), pieces.get(i).end(), seeks));
  }

  private @Nullable Plan allOf(List<Requirement> all, int seeks) throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (Requirement requirement : all.subList(0, Math.min(all.size(), 4 * MANY))) {
      Plan plan = plan(requirement, seeks);
      if (plan != null) {
        plans.add(plan);
      }
    }
    plans.sort(Comparator.comparingDouble(costs::total));
    List<Plan> chosen = new ArrayList<>();
    double docs = segment.docCount();
    double work = 0;
    for (Plan plan : plans) {
      double share = plan.docs() / segment.docCount();
      if (chosen.isEmpty() || plan.work() < docs * (1 - share) * costs.perCandidate()) {
        // What one text asks for tends to stand together, so later shares count for less.
        docs *= chosen.isEmpty() || share == 0 ? share : Math.max(0.1, Math.sqrt(share));
        work += plan.work();
        chosen.add(plan);
      }
    }
    if (chosen.size() <= 1) {
      return chosen.isEmpty() ? null : chosen.get(0);
    }
    return new Plan(
        docs,
        work,
        () -> {
          Candidates[] open = new Candidates[chosen.size()];
          for (int i = 0; i < open.length; i++) {
            open[i] = chosen.get(i).opener().open();
          }
          return new Intersection(open, 0, checkpoint);
        },
        () -> describe("all of", chosen));
  }

  /** Plans one of several alternatives. */
  @FunctionalInterface
  private interface Alternatives {
    @Nullable Plan plan(int index, int mostSeeks) throws IOException;
  }

  private @Nullable Plan anyOf(int count, String label, Alternatives alternatives)
      throws IOException {
    int seeks = count > MANY ? SEEKS_AMONG_MANY : SEEKS_FOR_ONE_LITERAL;
    if (count > MANY && (double) count * 2 * seeks * CostModel.SEEK > costs.scan()) {
      return null;
    }
    List<Plan> plans = new ArrayList<>();
    double shareLeftOut = 1;
    double docs = 0;
    double work = 0;
    for (int i = 0; i < count; i++) {
      Plan plan = alternatives.plan(i, seeks);
      if (plan == null) {
        return null;
      }
      plans.add(plan);
      docs += shareLeftOut * plan.docs();
      shareLeftOut *= 1 - Math.min(1, plan.docs() / segment.docCount());
      work += plan.work() + plan.docs() * CostModel.POSTING;
      if (work + docs * costs.perCandidate() > costs.scan()) {
        return null;
      }
    }
    return new Plan(
        docs,
        work,
        () -> {
          Union union = new Union(segment.maxDoc(), checkpoint);
          for (Plan plan : plans) {
            if (plan.docs() > 0) {
              Candidates candidates = plan.opener().open();
              union.add(candidates);
              candidates.release();
            }
          }
          return union.build();
        },
        () -> describe(label, plans));
  }

  private static String describe(String label, List<Plan> plans) {
    String rest =
        plans.size() > MOST_DESCRIBED ? " and " + (plans.size() - MOST_DESCRIBED) + " more]" : "]";
    return plans.stream()
        .limit(MOST_DESCRIBED)
        .map(plan -> plan.description().get())
        .collect(Collectors.joining(", ", label + " [", rest));
  }
}
