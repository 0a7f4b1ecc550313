package org.gramsieve.search;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.Explanation;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Vectors;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.plan.SegmentSearch;
import org.gramsieve.search.text.AlignedText;

/** Explains why a document has its score: the best occurrence, and how the segment is searched. */
final class Explainer {
  private static final Comparator<TextOccurrence> CLOSEST_THEN_LONGEST =
      Comparator.comparingLong(TextOccurrence::cost).thenComparingInt(o -> o.start() - o.end());

  /** The most code points shown of one step. */
  private static final int MAX_STEP_LENGTH = 40;

  private static final int MAX_STEPS = 41;

  private Explainer() {}

  static Explanation explain(
      SieveQuery query, float boost, SegmentSearch search, List<Occurrence> found)
      throws IOException {
    boolean unfiltered = search.matcher().requirement() instanceof Requirement.Anything;
    String plan =
        search.describe()
            + (unfiltered ? "; the index cannot help, as a match need not hold any known text" : "")
            + "; text is read in "
            + Vectors.describe();
    return explain(query, boost, plan, found);
  }

  /** As the other, with the words that say how the segment is searched. */
  static Explanation explain(SieveQuery query, float boost, String plan, List<Occurrence> found) {
    if (found.isEmpty()) {
      return Explanation.noMatch("no occurrence of " + query, Explanation.noMatch(plan));
    }
    TextOccurrence best =
        Collections.min(
            found.stream().map(TextOccurrence.class::cast).toList(), CLOSEST_THEN_LONGEST);
    float score = query.score(found);
    return Explanation.match(
        boost * score,
        query
            + ", from "
            + found.size()
            + (found.size() == 1 ? " occurrence" : " occurrences")
            + ", product of:",
        Explanation.match(boost, "boost"),
        Explanation.match(score, describe(best) + edits(query, best)),
        Explanation.match(1f, plan));
  }

  private static String describe(TextOccurrence best) {
    return "best occurrence: "
        + Wording.quote(best.foldedText())
        + " at ["
        + best.start()
        + ", "
        + best.end()
        + ") of value "
        + best.value()
        + ", distance "
        + Wording.number(best.distance())
        + " from "
        + Wording.quote(best.pattern());
  }

  /** Shows the alignment on folded text, since an index holds no other. */
  private static String edits(SieveQuery query, TextOccurrence best) {
    if (best.cost() == 0) {
      return "";
    }
    AlignedText pattern = best.patternSide().asFolded();
    AlignedText text = best.textSide().asFolded();
    List<Alignment.Step> steps = AlignmentBuilder.align(pattern, text, query.editCosts()).steps();
    return ", aligned as \""
        + Alignment.format(
            steps.subList(0, Math.min(steps.size(), MAX_STEPS)),
            pattern.folded(),
            text.folded(),
            stretch -> Wording.shorten(stretch, MAX_STEP_LENGTH))
        + (steps.size() > MAX_STEPS ? "...\"" : "\"");
  }
}
