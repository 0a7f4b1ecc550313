package org.gramsieve.match.word;

import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Checkpoint;

/**
 * Finds the hits that stand in a phrase, in the query's order. One pass gives each hit the least
 * slop of the words before it, and a second that of the words after it.
 *
 * <p>Between two words, each position more or less than the query has there is one slop. So a
 * dropped stop word keeps its place, as in Lucene's phrases.
 */
final class OrderedMatcher implements Proximity.Matcher {
  private final int[] gaps;
  private final int slop;

  /** The furthest that a hit can start from the one before it in a phrase. */
  private final long maxStep;

  private final Checkpoint checkpoint;
  private int[] before = new int[8];
  private int[] after = new int[8];

  OrderedMatcher(QueryWords words, int slop, Checkpoint checkpoint) {
    this.gaps = words.words().stream().mapToInt(QueryWords.Word::gap).toArray();
    this.slop = slop;
    this.maxStep =
        (long) slop
            + words.words().stream().mapToInt(QueryWords.Word::gap).max().orElse(0)
            + words.readings().stream().mapToInt(Reading::length).max().orElse(0);
    this.checkpoint = checkpoint;
  }

  @Override
  public boolean match(Hits hits, boolean markAll) {
    hits.sort();
    if (before.length < hits.size()) {
      before = ArrayUtil.grow(before, hits.size());
      after = new int[before.length];
    }
    boolean found = false;
    for (int hit = 0; hit < hits.size() && (markAll || !found); hit++) {
      before[hit] = hits.reading(hit).firstWord() == 0 ? 0 : leastSlop(hits, hit, -1, before);
      found |= before[hit] <= slop && hits.reading(hit).endWord() == gaps.length;
    }
    if (found && markAll) {
      for (int hit = hits.size() - 1; hit >= 0; hit--) {
        after[hit] =
            hits.reading(hit).endWord() == gaps.length ? 0 : leastSlop(hits, hit, 1, after);
        if (before[hit] + after[hit] <= slop) {
          hits.mark(hit, before[hit] + after[hit]);
        }
      }
    }
    return found;
  }

  /**
   * Returns the least slop from a hit to one end of a phrase, given that of the hits on that side.
   */
  private int leastSlop(Hits hits, int hit, int direction, int[] known) {
    long least = Hits.APART;
    for (int other = hit + direction;
        other >= 0
            && other < hits.size()
            && Math.abs(hits.start(other) - hits.start(hit)) <= maxStep;
        other += direction) {
      checkpoint.spend(4);
      int left = Math.min(hit, other);
      int right = Math.max(hit, other);
      int word = hits.reading(right).firstWord();
      if (known[other] <= slop && hits.reading(left).endWord() == word) {
        long between = hits.start(right) - hits.end(left);
        if (between >= 0) {
          least = Math.min(least, known[other] + Math.abs(between - gaps[word]));
        }
      }
    }
    return (int) least;
  }
}
