package org.gramsieve.search.portable;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/** A weight that hands out its scorer through a supplier alone, as Lucene 10 has it. */
@Internal
public abstract class PortableWeight extends Weight {
  protected PortableWeight(Query query) {
    super(query);
  }

  @Override
  public abstract @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context)
      throws IOException;

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext context) throws IOException {
    ScorerSupplier supplier = scorerSupplier(context);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }
}
