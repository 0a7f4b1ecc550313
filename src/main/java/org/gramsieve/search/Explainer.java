package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  private static final String BOOST = "boost";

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
    List<TextOccurrence> all = found.stream().map(TextOccurrence.class::cast).toList();
    float score = query.score(found);
    return Explanation.match(
        boost * score,
        query
            + ", from "
            + found.size()
            + (found.size() == 1 ? " occurrence" : " occurrences")
            + ", product of:",
        Explanation.match(boost, BOOST),
        query instanceof AllQuery near ? sumOfParts(near, score, all) : best(score, all),
        Explanation.match(1f, plan));
  }

  /** Returns the words of an explanation of a match, without its numbers. */
  static String summary(Explanation match) {
    return match.getDetails().length > 0
        ? Stream.of(match.getDetails())
            .map(Explainer::summary)
            .filter(words -> !words.equals(BOOST))
            .collect(Collectors.joining("; "))
        : match.getDescription();
  }

  private static Explanation sumOfParts(AllQuery query, float score, List<TextOccurrence> found) {
    List<Explanation> parts = new ArrayList<>();
    for (SieveQuery part : query.simpleQueries()) {
      @SuppressWarnings("ReferenceEquality") // this instance has found them
      List<TextOccurrence> own = found.stream().filter(one -> one.query() == part).toList();
      float best = own.stream().map(one -> query.hitOf(one).score()).reduce(0f, Math::max);
      parts.add(best(best, own.stream().filter(one -> query.hitOf(one).score() == best).toList()));
    }
    return Explanation.match(score, "sum of:", parts);
  }

  private static Explanation best(float score, List<TextOccurrence> found) {
    TextOccurrence best = Collections.min(found, CLOSEST_THEN_LONGEST);
    return Explanation.match(score, describe(best) + edits(best));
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
  private static String edits(TextOccurrence best) {
    if (best.cost() == 0) {
      return "";
    }
    AlignedText pattern = best.patternSide().asFolded();
    AlignedText text = best.textSide().asFolded();
    List<Alignment.Step> steps =
        AlignmentBuilder.align(pattern, text, best.query().editCosts()).steps();
    return ", aligned as \""
        + Alignment.format(
            steps.subList(0, Math.min(steps.size(), MAX_STEPS)),
            pattern.folded(),
            text.folded(),
            stretch -> Wording.shorten(stretch, MAX_STEP_LENGTH))
        + (steps.size() > MAX_STEPS ? "...\"" : "\"");
  }
}
