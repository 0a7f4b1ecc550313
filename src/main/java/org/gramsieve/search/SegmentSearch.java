package org.gramsieve.search;

import java.io.IOException;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Checkpoint;
import org.gramsieve.match.TextMatcher;
import org.jspecify.annotations.Nullable;

/** One matcher's search of one segment: the choice between the gram filter and a scan. */
final class SegmentSearch {
  private final GramPostings segment;
  private final FieldFormat format;
  private final TextMatcher matcher;
  private final Checkpoint checkpoint;
  private final CostModel costs;

  /** Null for a scan. */
  private final @Nullable Plan plan;

  SegmentSearch(
      GramPostings segment, FieldFormat format, TextMatcher matcher, Checkpoint checkpoint)
      throws IOException {
    this.segment = segment;
    this.format = format;
    this.matcher = matcher;
    this.checkpoint = checkpoint;
    this.costs = new CostModel(segment, matcher.nanosPerByte());
    Plan filter =
        new Planner(segment, costs, matcher.reach(), checkpoint).plan(matcher.requirement());
    this.plan = filter != null && costs.total(filter) <= costs.scan() ? filter : null;
  }

  /** Plans the same segment for another matcher. */
  SegmentSearch with(TextMatcher other) throws IOException {
    return new SegmentSearch(segment, format, other, checkpoint);
  }

  TextMatcher matcher() {
    return matcher;
  }

  /** Returns into how many further parts a match can run. */
  int spread() {
    return Parts.spread(matcher.reach());
  }

  /** Returns about how many candidates there are, and 0 only if there are none. */
  long candidateCount() {
    return plan == null ? segment.docCount() : (long) Math.ceil(plan.docs());
  }

  /** Returns about how many simple operations it takes to check a candidate. */
  float matchCost() {
    return (float) (plan == null ? costs.perDocument() : costs.perCandidate());
  }

  /** Opens the candidates, for a caller that will ask about this many documents at most. */
  Candidates open(long leadCost) throws IOException {
    if (plan == null || leadCost * costs.perDocument() < plan.work()) {
      return new TermCandidates(segment.documents(format), null);
    }
    return plan.opener().open();
  }

  String describe() {
    return plan == null
        ? "scans all "
            + segment.docCount()
            + " documents of the segment: no usable literal or piece is rare enough for the gram"
            + " filter to pay"
        : "gram filter: " + plan.description().get();
  }
}
