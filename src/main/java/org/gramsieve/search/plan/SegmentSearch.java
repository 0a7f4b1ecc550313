package org.gramsieve.search.plan;

import java.io.IOException;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/** One matcher's search of one segment: the choice between the gram filter and a scan. */
@Internal
public final class SegmentSearch {
  private final GramPostings segment;
  private final FieldFormat format;
  private final TextMatcher matcher;
  private final Checkpoint checkpoint;
  private final CostModel costs;

  /** Null for a scan. */
  private final @Nullable Plan plan;

  /** Whether all of the plan's candidates match, as those of a very short pattern do. */
  private final boolean planDecides;

  public SegmentSearch(
      GramPostings segment, FieldFormat format, TextMatcher matcher, Checkpoint checkpoint)
      throws IOException {
    this.segment = segment;
    this.format = format;
    this.matcher = matcher;
    this.checkpoint = checkpoint;
    this.costs = new CostModel(segment, matcher.nanosPerByte());
    Requirement requirement = matcher.requirement();
    Plan filter =
        new Planner(Planning.of(segment, costs, matcher.reach(), checkpoint)).plan(requirement);
    this.planDecides =
        filter != null
            && matcher.isItsRequirement()
            && requirement instanceof Requirement.Literal literal
            && segment.grams().spellsOut(literal.codePoints());
    this.plan =
        filter != null && (planDecides || costs.total(filter) <= costs.scan()) ? filter : null;
  }

  /** Plans the same segment for another matcher. */
  public SegmentSearch with(TextMatcher other) throws IOException {
    return new SegmentSearch(segment, format, other, checkpoint);
  }

  public TextMatcher matcher() {
    return matcher;
  }

  /** Returns into how many further parts a match can run. */
  public int spread() {
    return Parts.spread(matcher.reach());
  }

  /** Returns about how many candidates there are, and 0 only if there are none. */
  public long candidateCount() {
    return plan == null ? segment.docCount() : (long) Math.ceil(costs.documents(plan.candidates()));
  }

  /** Returns about how many simple operations it takes to check a candidate. */
  public float matchCost() {
    return planDecides ? 0 : (float) (plan == null ? costs.perDocument() : costs.perCandidate());
  }

  /** Opens the candidates, for a caller that will ask about this many documents at most. */
  public Candidates open(long leadCost) throws IOException {
    return plan != null && filters(leadCost)
        ? plan.opener().open()
        : new TermCandidates(segment.documents(format), null);
  }

  /** Returns whether all candidates that such a caller gets are matches with a score of 1. */
  public boolean candidatesMatch(long leadCost) {
    return planDecides && filters(leadCost);
  }

  private boolean filters(long leadCost) {
    return plan != null && plan.work() <= leadCost * costs.perDocument();
  }

  public String describe() {
    return plan == null
        ? "scans all "
            + segment.docCount()
            + " documents of the segment: no usable literal or piece is rare enough for the gram"
            + " filter to pay"
        : "gram filter: " + plan.description().get();
  }
}
