package org.gramsieve.search.words;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.MaxScoreCache;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.gramsieve.search.forms.Form;

/**
 * The best score in each block of one form's postings, as Lucene records it. It bounds a word's
 * score in the documents that have no other form.
 */
final class BlockScores {
  private final MaxScoreCache blocks;
  private final float closeness;
  private int blockEnd = -1;
  private float blockScore;

  BlockScores(Form form, WordPlan plan, SimScorer similarity, PostingsSource source)
      throws IOException {
    source.seeker().seekExact(form.term(), form.state());
    blocks = new MaxScoreCache(source.seeker().impacts(PostingsEnum.FREQS), similarity);
    closeness = Tally.closeness(plan.closeness().of(form.grade()));
  }

  /** Goes to the block that would hold a document, and returns its last. Targets must not fall. */
  int advance(int target) throws IOException {
    if (target > blockEnd) {
      blockEnd = blocks.advanceShallow(target);
      blockScore = closeness * blocks.getMaxScore(blockEnd);
    }
    return blockEnd;
  }

  /** Returns the best score from the last target up to this document. */
  float maxScore(int upTo) throws IOException {
    return upTo <= blockEnd ? blockScore : closeness * blocks.getMaxScore(upTo);
  }

  /**
   * Returns the first document from the target on whose block reaches a score, or else the limit.
   */
  int firstCompetitive(int target, int limit, float minScore) throws IOException {
    for (advance(target); blockScore < minScore; advance(target)) {
      if (blockEnd >= limit - 1) {
        return limit;
      }
      target = blockEnd + 1;
    }
    return target;
  }
}
