package org.gramsieve.search.portable;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A weight that scores as another does, in bulk too. In Lucene 9, that takes a method of its own.
 */
@Internal
public abstract class DelegatingWeight extends PortableWeight {
  private final Weight inner;

  protected DelegatingWeight(Query query, Weight inner) {
    super(query);
    this.inner = inner;
  }

  @Override
  public final @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context)
      throws IOException {
    return inner.scorerSupplier(context);
  }

  @Override
  public final @Nullable BulkScorer bulkScorer(LeafReaderContext context) throws IOException {
    return inner.bulkScorer(context);
  }

  @Override
  public final int count(LeafReaderContext context) throws IOException {
    return inner.count(context);
  }

  @Override
  public final Explanation explain(LeafReaderContext context, int doc) throws IOException {
    return inner.explain(context, doc);
  }
}
