package org.gramsieve.monitor;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.search.portable.PortableWeight;
import org.gramsieve.search.portable.UnscoredSupplier;
import org.jspecify.annotations.Nullable;

/** Finds, in a {@code Monitor}'s index of alerts, those whose needs one batch meets. */
final class CandidateQuery extends Query {
  private final Batch batch;
  private final Function<LeafReader, SegmentAlerts> compiler;

  /** {@code Monitor.debug} asks for a segment's candidates again at each of them. */
  private final Map<LeafReaderContext, FixedBitSet> found = new HashMap<>();

  CandidateQuery(Batch batch, Function<LeafReader, SegmentAlerts> compiler) {
    this.batch = batch;
    this.compiler = compiler;
  }

  private synchronized FixedBitSet candidatesIn(LeafReaderContext context) throws IOException {
    FixedBitSet candidates = found.get(context);
    if (candidates == null) {
      candidates = compiler.apply(context.reader()).candidates(batch);
      found.put(context, candidates);
    }
    return candidates;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
    return new PortableWeight(this) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
        FixedBitSet candidates = candidatesIn(context);
        return new UnscoredSupplier(this, mode, candidates.length()) {
          @Override
          public DocIdSetIterator iterator(long leadCost) {
            return new BitSetIterator(candidates, cost());
          }

          @Override
          public long cost() {
            return candidates.cardinality();
          }
        };
      }

      @Override
      public Explanation explain(LeafReaderContext context, int alert) throws IOException {
        return candidatesIn(context).get(alert)
            ? Explanation.match(0f, "the documents have what the alert needs")
            : Explanation.noMatch("the documents lack what the alert needs");
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return false;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "alerts that may match";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CandidateQuery that && batch.equals(that.batch);
  }

  @Override
  public int hashCode() {
    return batch.hashCode();
  }
}
