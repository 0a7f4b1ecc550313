package org.gramsieve.match.word;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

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
    /** Returns whether some of the hits, as they are now set, make a phrase. */
    boolean matches();

    /** Reports the hits that are in phrases. It may be called once after a match. */
    void mark(Marks marks);

    /**
     * In place of {@link #mark}, returns for each hit the first reading that a phrase uses it for.
     */
    default Map<Hits, @Nullable Reading[]> markedReadings() {
      Map<Hits, @Nullable Reading[]> marked = new HashMap<>();
      mark(
          (hits, readings) -> {
            @Nullable Reading[] byHit =
                marked.computeIfAbsent(hits, unused -> new Reading[hits.starts().size()]);
            for (int hit = 0; hit < byHit.length; hit++) {
              byHit[hit] = hits.slop(hit) == Hits.APART ? byHit[hit] : readings.get(0);
            }
          });
      return marked;
    }
  }

  /** Takes the hits that are in phrases. Alike readings come last first, and none twice. */
  @Internal
  public interface Marks {
    /** Takes hits whose {@linkplain Hits#slop slops}, during this call, hold for these readings. */
    void add(Hits hits, List<Reading> readings);
  }

  /** Returns a matcher that reads its document from these hits. */
  public Matcher matcher(QueryWords words, List<Hits> hits, Checkpoint checkpoint) {
    return ordered
        ? new OrderedMatcher(words, hits, slop, checkpoint)
        : new UnorderedMatcher(words, hits, slop, checkpoint);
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
