package org.gramsieve.search.words;

import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.gramsieve.match.Internal;

/**
 * Adds a figure up over the shards of a server that sums the statistics of terms.
 *
 * <p>Each shard reports its own figure as the frequency of a made-up term, whose name is the same
 * on all. It starts with a noncharacter, and is valid UTF-8, since Solr sends it as text. A
 * frequency must be positive, so each adds one, and the count of shards is taken off again.
 */
@Internal
public final class ShardSums {
  private ShardSums() {}

  /** Returns the sum, which is the shard's own figure if the searcher knows no other shard. */
  public static long of(IndexSearcher searcher, String field, String figure, long own)
      throws IOException {
    TermStatistics all = searcher.termStatistics(new Term(field, "\uFDD0" + figure), 1, own + 1);
    return all == null ? own : all.totalTermFreq() - all.docFreq();
  }
}
