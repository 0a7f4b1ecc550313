package org.gramsieve.search.portable;

import java.io.IOException;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A scorer with one constructor for both versions of Lucene. In 10, it has no use for a weight, and
 * it gives batches if it is a {@link BatchScoring}.
 */
@Internal
public abstract class PortableScorer extends Scorer {
  protected PortableScorer(Weight unused) {}

  @Override
  public final void nextDocsAndScores(
      int upTo, @Nullable Bits live, DocAndFloatFeatureBuffer buffer) throws IOException {
    if (this instanceof BatchScoring batches) {
      buffer.growNoCopy(BatchScoring.BATCH_SIZE);
      buffer.size = batches.nextBatch(upTo, live, buffer.docs, buffer.features);
    } else {
      super.nextDocsAndScores(upTo, live, buffer);
    }
  }
}
