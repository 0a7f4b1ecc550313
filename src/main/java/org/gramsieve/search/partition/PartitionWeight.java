package org.gramsieve.search.partition;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.index.GramPostings;
import org.gramsieve.match.Internal;
import org.gramsieve.match.approximate.ApproximateMatcher;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Span;
import org.gramsieve.search.partition.CheckingScorer.Judge;
import org.gramsieve.search.plan.CostModel;
import org.gramsieve.search.plan.Plan;
import org.gramsieve.search.plan.Planner;
import org.gramsieve.search.plan.Planning;
import org.gramsieve.search.portable.PortableWeight;
import org.jspecify.annotations.Nullable;

/**
 * The weight of a {@code PartitionQuery}: a plan's candidates, checked against stored text or not
 * at all.
 */
@Internal
public final class PartitionWeight extends PortableWeight {
  /** Checking a candidate is taken to be slow, whoever does it, so filtering always pays. */
  private static final double NANOS_PER_BYTE = 100;

  /** Loading stored fields costs more than most checks, so other clauses should go first. */
  private static final float STORED_MATCH_COST = 100_000;

  private final String field;
  private final Grams grams;
  private final FuzzyPattern pattern;
  private final @Nullable StoredCheck check;
  private final boolean needsScore;
  private final float boost;
  private final Runnable poll;

  public PartitionWeight(
      Query query,
      String field,
      Grams grams,
      FuzzyPattern pattern,
      @Nullable StoredCheck check,
      boolean needsScore,
      float boost,
      Runnable poll) {
    super(query);
    this.field = field;
    this.grams = grams;
    this.pattern = pattern;
    this.check = check;
    this.needsScore = needsScore;
    this.boost = boost;
    this.poll = poll;
  }

  private @Nullable Plan plan(LeafReaderContext context) throws IOException {
    GramPostings segment = GramPostings.ofTextField(context.reader(), field, grams);
    if (segment == null) {
      return null;
    }
    // A text field has no parts for a match to spread over, so its reach does not matter.
    Planner planner =
        new Planner(
            Planning.of(segment, new CostModel(segment, NANOS_PER_BYTE), 0, new Checkpoint(poll)));
    Plan plan = planner.plan(new Requirement.Near(pattern));
    return plan != null ? plan : planner.everything(() -> "any gram: the pieces are too common");
  }

  private Judge judge(LeafReaderContext context, boolean exact) throws IOException {
    if (check == null) {
      return doc -> 1;
    }
    Checkpoint checkpoint = new Checkpoint(poll);
    return check.open(
        context.reader(),
        ApproximateMatcher.of(pattern, Span.ANY).checker(exact, checkpoint),
        checkpoint);
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    Plan plan = plan(context);
    if (plan == null) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return new CheckingScorer(
            PartitionWeight.this,
            plan.opener().open(),
            judge(context, needsScore),
            check == null ? 1 : STORED_MATCH_COST,
            boost);
      }

      @Override
      public long cost() {
        return plan.maxDocs();
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    Plan plan = plan(context);
    String description = getQuery() + (plan == null ? "" : ", " + plan.description().get());
    if (plan == null || plan.opener().open().advance(doc) != doc) {
      return Explanation.noMatch("no candidate of " + description);
    }
    float score = judge(context, true).score(doc);
    return score > 0
        ? Explanation.match(boost * score, description)
        : Explanation.noMatch("the stored text does not match " + description);
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }
}
