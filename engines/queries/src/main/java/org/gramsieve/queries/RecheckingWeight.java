package org.gramsieve.queries;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.gramsieve.search.partition.CheckingScorer;
import org.gramsieve.search.partition.CheckingScorer.Judge;
import org.gramsieve.search.portable.PortableWeight;
import org.jspecify.annotations.Nullable;

/** Finds the documents that match all of some sieve queries, and then reads each to judge it. */
public abstract class RecheckingWeight extends PortableWeight {
  /** All of a document's text is read, which costs more than any check of a sieve query. */
  private static final float MATCH_COST = 1e7f;

  private final List<Weight> required = new ArrayList<>();
  private final float boost;

  protected RecheckingWeight(Query query, List<Query> required, IndexSearcher searcher, float boost)
      throws IOException {
    super(query);
    this.boost = boost;
    for (Query one : required) {
      this.required.add(one.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1));
    }
  }

  protected abstract Judge judgeOf(LeafReaderContext segment);

  protected final List<Weight> required() {
    return required;
  }

  @Override
  public final @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment)
      throws IOException {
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
            RecheckingWeight.this, candidates, judgeOf(segment), MATCH_COST, boost);
      }

      @Override
      public long cost() {
        return candidates.cost();
      }
    };
  }

  @Override
  public final Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    float score = judgeOf(segment).score(doc);
    return score > 0
        ? Explanation.match(boost * score, "closest match of " + parentQuery)
        : Explanation.noMatch("no match of " + parentQuery);
  }

  @Override
  public final boolean isCacheable(LeafReaderContext segment) {
    return required.stream().allMatch(one -> one.isCacheable(segment));
  }
}
