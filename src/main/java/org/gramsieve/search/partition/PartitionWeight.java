package org.gramsieve.search.partition;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.index.GramPostings;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.plan.Candidates;
import org.gramsieve.search.plan.CostModel;
import org.gramsieve.search.plan.Plan;
import org.gramsieve.search.plan.Planner;
import org.gramsieve.search.plan.Planning;
import org.gramsieve.search.portable.PortableScorer;
import org.gramsieve.search.portable.PortableWeight;
import org.jspecify.annotations.Nullable;

/** The weight of a {@code PartitionQuery}: a plan's candidates, unchecked. */
@Internal
public final class PartitionWeight extends PortableWeight {
  /** The caller's own check of a candidate is taken to be slow, so filtering always pays. */
  private static final double NANOS_PER_BYTE = 100;

  private final String field;
  private final Grams grams;
  private final FuzzyPattern pattern;
  private final float boost;
  private final Runnable poll;

  public PartitionWeight(
      Query query, String field, Grams grams, FuzzyPattern pattern, float boost, Runnable poll) {
    super(query);
    this.field = field;
    this.grams = grams;
    this.pattern = pattern;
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
    return plan != null
        ? plan
        : new Plan(
            segment.docCount(),
            0,
            planner::everything,
            () -> "any gram: the pieces are too common");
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
        return new CandidateScorer(plan.opener().open());
      }

      @Override
      public long cost() {
        return (long) Math.ceil(plan.candidates());
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    Plan plan = plan(context);
    String description = getQuery() + (plan == null ? "" : ", " + plan.description().get());
    return plan != null && plan.opener().open().advance(doc) == doc
        ? Explanation.match(boost, description)
        : Explanation.noMatch("no candidate of " + description);
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }

  private final class CandidateScorer extends PortableScorer {
    private final Candidates candidates;

    CandidateScorer(Candidates candidates) {
      super(PartitionWeight.this);
      this.candidates = candidates;
    }

    @Override
    public int docID() {
      return candidates.docID();
    }

    @Override
    public DocIdSetIterator iterator() {
      return candidates;
    }

    @Override
    public float score() {
      return boost;
    }

    @Override
    public float getMaxScore(int upTo) {
      return boost;
    }
  }
}
