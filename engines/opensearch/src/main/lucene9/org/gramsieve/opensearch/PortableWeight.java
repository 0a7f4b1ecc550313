package org.gramsieve.opensearch;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** A filter weight whose scorers all come from its supplier, on Lucene 9. */
abstract class PortableWeight extends FilterWeight {
  PortableWeight(Weight in) {
    super(in);
  }

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
    ScorerSupplier supplier = scorerSupplier(leaf);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  final Scorer scorerOver(DocIdSetIterator documents) {
    return new ConstantScoreScorer(this, 1, ScoreMode.COMPLETE, documents);
  }
}
