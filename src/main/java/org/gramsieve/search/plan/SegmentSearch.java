package org.gramsieve.search.plan;

import java.io.IOException;
import org.gramsieve.index.FieldFormat;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.Parts;
import org.gramsieve.index.SegmentText;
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
  private final boolean mayStopEarly;
  private final Checkpoint checkpoint;
  private final CostModel costs;
  private final Planner planner;
  private final Requirement requirement;

  /** Whether the terms spell the pattern out, so that all of the filter's candidates match. */
  private final boolean termsDecide;

  private final boolean triesAScan;
  private boolean isPlanned;
  private @Nullable Plan filter;

  /**
   * Prepares a search, which is planned when that is first needed.
   *
   * @param mayStopEarly whether the caller wants the top hits alone
   */
  public SegmentSearch(
      GramPostings segment,
      FieldFormat format,
      TextMatcher matcher,
      boolean mayStopEarly,
      Checkpoint checkpoint) {
    this.segment = segment;
    this.format = format;
    this.matcher = matcher;
    this.mayStopEarly = mayStopEarly;
    this.checkpoint = checkpoint;
    this.costs = new CostModel(segment, matcher.nanosPerByte());
    this.planner = new Planner(Planning.of(segment, costs, matcher.reach(), checkpoint));
    this.requirement = matcher.requirement();
    this.termsDecide =
        matcher.isItsRequirement()
            && requirement instanceof Requirement.Literal literal
            && segment.grams().spellsOut(literal.codePoints());
    this.triesAScan = mayStopEarly && planner.hasWideRanges(requirement);
  }

  /** Prepares to search the same segment with another matcher. */
  public SegmentSearch with(TextMatcher other) {
    return new SegmentSearch(segment, format, other, mayStopEarly, checkpoint);
  }

  public TextMatcher matcher() {
    return matcher;
  }

  /** Returns into how many further parts a match can run. */
  public int spread() {
    return Parts.spread(matcher.reach());
  }

  /** Returns the plan of the gram filter, or null if a scan is cheaper. */
  @Nullable Plan filter() throws IOException {
    if (!isPlanned) {
      Plan plan = segment.lacksGrams() ? null : planner.plan(requirement);
      filter = plan != null && (termsDecide || costs.total(plan) <= costs.scan()) ? plan : null;
      isPlanned = true;
    }
    return filter;
  }

  /** Returns whether the terms show at once that nothing matches. */
  public boolean isEmpty() throws IOException {
    return !triesAScan && maxCandidates() == 0;
  }

  /** Returns an upper bound on the documents that are candidates, as Lucene's phrases do. */
  public long maxCandidates() throws IOException {
    Plan plan = filter();
    return plan == null ? segment.docCount() : plan.maxDocs();
  }

  /** Returns about how many simple operations it takes to check a candidate. */
  public float matchCost() {
    return (float) (filter == null ? costs.perDocument() : termsDecide ? 1 : costs.perCandidate());
  }

  /** Opens the candidates, for a caller that expects to ask about this many documents. */
  public ScanOrFilter open(long leadCost, SegmentText text) throws IOException {
    // A lead that is no sparser than this search is the search itself, and saves it nothing.
    Plan plan = leadCost != Long.MAX_VALUE && leadCost < maxCandidates() ? filter() : null;
    boolean follows = plan != null && plan.work() > leadCost * costs.perDocument();
    return new ScanOrFilter(
        this, costs, text, triesAScan, plan != null && follows ? plan.work() : 0);
  }

  boolean termsDecide() {
    return termsDecide;
  }

  /** Opens the candidates of a scan. */
  Candidates allDocuments() throws IOException {
    return new WholeDocuments(segment.documents(format));
  }

  /** Says how the candidates are picked, for {@code explain}. */
  public String describe() throws IOException {
    Plan plan = filter();
    if (segment.lacksGrams()) {
      return "scans all "
          + segment.docCount()
          + " documents of the segment: some were added with addTextTo, and have no grams";
    }
    if (plan == null && segment.isLean()) {
      int length = segment.grams().size();
      return "reads all the text of the segment's "
          + segment.docCount()
          + " documents from the lean field's source: "
          + (SampleUse.hasPieces(requirement, length)
              ? "the pieces are too many or too common for the gram filter to pay"
              : "the pattern's pieces are too short for the sample, which needs "
                  + length
                  + " characters in a row");
    }
    return plan == null
        ? "scans all "
            + segment.docCount()
            + " documents of the segment: no usable literal or piece is rare enough for the gram"
            + " filter to pay"
        : "gram filter: " + plan.description().get();
  }
}
