package org.gramsieve.opensearch;

import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A filter weight whose scorers all come from its supplier, on Lucene 10. */
abstract class PortableWeight extends FilterWeight {
  PortableWeight(Weight in) {
    super(in);
  }

  final Scorer scorerOver(DocIdSetIterator documents) {
    return new ConstantScoreScorer(1, ScoreMode.COMPLETE, documents);
  }
}
