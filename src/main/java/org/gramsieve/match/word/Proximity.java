package org.gramsieve.match.word;

import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/**
 * The rule that all words of a query stand together.
 *
 * @param slop the most other words among them
 * @param ordered whether they must be in the query's order
 */
@Internal
public record Proximity(int slop, boolean ordered) {
  /** The highest slop. Values that are more positions apart than this share no phrase. */
  public static final int MAX_SLOP = 10_000;

  /** Decides, for one thread, which hits of a document stand together. */
  @Internal
  public interface Matcher {
    /**
     * Sorts the hits, and returns whether some of them make a phrase.
     *
     * @param markAll whether to go on after the first phrase, and give each hit its slop
     */
    boolean match(Hits hits, boolean markAll);
  }

  public Matcher matcher(QueryWords words, Checkpoint checkpoint) {
    return ordered
        ? new OrderedMatcher(words, slop, checkpoint)
        : new UnorderedMatcher(words, slop, reach(words), checkpoint);
  }

  /** Returns an upper bound on the positions that a phrase spans. */
  public long reach(QueryWords words) {
    long reach = slop;
    for (QueryWords.Word word : words.words()) {
      reach += word.gap();
      reach += word.readings().stream().mapToInt(Reading::length).max().orElse(0);
    }
    return reach;
  }
}
