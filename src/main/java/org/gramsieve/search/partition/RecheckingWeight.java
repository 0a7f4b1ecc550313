package org.gramsieve.search.partition;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;
import org.gramsieve.search.partition.CheckingScorer.Judge;
import org.gramsieve.search.portable.PortableWeight;
import org.jspecify.annotations.Nullable;

/** Finds the documents that match all of some weights, and then reads each to judge it. */
@Internal
public final class RecheckingWeight extends PortableWeight {
  /** All of a document's text is read, which costs more than any check of a sieve query. */
  private static final float MATCH_COST = 1e7f;

  private final List<Weight> required;
  private final float boost;
  private final Function<LeafReaderContext, Judge> judges;

  public RecheckingWeight(
      Query query, List<Weight> required, float boost, Function<LeafReaderContext, Judge> judges) {
    super(query);
    this.required = List.copyOf(required);
    this.boost = boost;
    this.judges = judges;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    List<Scorer> scorers = new ArrayList<>();
    for (Weight one : required) {
      Scorer scorer = one.scorer(segment);
      if (scorer == null) {
        return null;
      }
      scorers.add(scorer);
    }
    DocIdSetIterator candidates =
        scorers.size() == 1
            ? scorers.get(0).iterator()
            : ConjunctionUtils.intersectScorers(scorers);
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return new CheckingScorer(
            RecheckingWeight.this, candidates, judges.apply(segment), MATCH_COST, boost);
      }

      @Override
      public long cost() {
        return candidates.cost();
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    for (Weight one : required) {
      if (!one.explain(segment, doc).isMatch()) {
        return Explanation.noMatch("no match of " + one.getQuery());
      }
    }
    float score = judges.apply(segment).score(doc);
    return score > 0
        ? Explanation.match(boost * score, "closest match of " + parentQuery)
        : Explanation.noMatch("no match of " + parentQuery);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return required.stream().allMatch(one -> one.isCacheable(segment));
  }
}
