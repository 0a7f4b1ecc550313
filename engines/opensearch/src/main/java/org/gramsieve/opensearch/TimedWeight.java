package org.gramsieve.opensearch;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * Lets a timeout surface only while a scorer is being iterated. There OpenSearch turns it into
 * {@code timed_out}; one that strikes while a weight or a scorer is being made would fail the
 * shard.
 */
final class TimedWeight extends PortableWeight {
  /** Whether the time was up before there was a weight. */
  private final boolean expired;

  TimedWeight(Weight in, boolean expired) {
    super(in);
    this.expired = expired;
  }

  /** The query cache fills an entry while it makes the scorer. */
  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    if (expired) {
      return new Deferring(null, 0);
    }
    try {
      ScorerSupplier supplier = in.scorerSupplier(leaf);
      return supplier == null ? null : new Deferring(supplier, supplier.cost());
    } catch (TimeExceededException e) {
      return new Deferring(null, 0);
    }
  }

  private final class Deferring extends ScorerSupplier {
    /** Null if the time was up before there was one. */
    private final @Nullable ScorerSupplier supplier;

    private final long cost;

    Deferring(@Nullable ScorerSupplier supplier, long cost) {
      this.supplier = supplier;
      this.cost = cost;
    }

    @Override
    public Scorer get(long leadCost) throws IOException {
      try {
        return supplier == null ? scorerOver(new TimeIsUp()) : supplier.get(leadCost);
      } catch (TimeExceededException e) {
        return scorerOver(new TimeIsUp());
      }
    }

    @Override
    public void setTopLevelScoringClause() throws IOException {
      if (supplier != null) {
        supplier.setTopLevelScoringClause();
      }
    }

    @Override
    public long cost() {
      return cost;
    }
  }

  /** It throws rather than ends, since an empty clause under a negation would give false hits. */
  private static final class TimeIsUp extends DocIdSetIterator {
    @Override
    public int docID() {
      return -1;
    }

    @Override
    public int nextDoc() {
      throw new TimeExceededException();
    }

    @Override
    public int advance(int target) {
      throw new TimeExceededException();
    }

    @Override
    public long cost() {
      return 0;
    }
  }
}
