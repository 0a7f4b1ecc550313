package org.gramsieve.search.plan;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/**
 * What the planners of one search of one segment share.
 *
 * @param spread into how many further parts a match can run
 */
@Internal
public record Planning(GramPostings segment, CostModel costs, int spread, Checkpoint checkpoint) {
  private static final int MAX_DESCRIBED = 12;

  /** Starts to plan for matches of this reach. */
  public static Planning of(
      GramPostings segment, CostModel costs, int reach, Checkpoint checkpoint) {
    return new Planning(segment, costs, Parts.spread(reach), checkpoint);
  }

  int gramSize() {
    return segment.grams().size();
  }

  /** Returns the length of the longest pieces that are a range of terms. */
  int rangeLength() {
    return Math.min(gramSize() - 1, segment.grams().headLength());
  }

  /** Returns the plan that lets through what any of these does. */
  Plan anyOf(List<Plan> plans, Supplier<String> description) {
    double candidates = 0;
    double work = 0;
    long postings = 0;
    int terms = 0;
    List<Plan> useful = plans.stream().filter(plan -> plan.candidates() > 0).toList();
    for (Plan plan : useful) {
      candidates = costs.either(candidates, plan.candidates());
      work += plan.work() + plan.candidates() * CostModel.POSTING;
      postings += plan.maxDocs();
      terms += plan.terms();
    }
    Union.Source source =
        window -> {
          for (Plan plan : useful) {
            plan.opener().collect(window);
          }
        };
    return Union.plan(this, source, candidates, postings, work, terms, description);
  }

  /** Lists plans under a label, for {@code explain}. */
  static Supplier<String> describe(String label, List<Plan> plans) {
    int more = plans.size() - MAX_DESCRIBED;
    return () ->
        plans.stream()
            .limit(MAX_DESCRIBED)
            .map(plan -> plan.description().get())
            .collect(
                Collectors.joining(", ", label + " [", more > 0 ? " and " + more + " more]" : "]"));
  }
}
