package org.gramsieve.match.word;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Checkpoint;

/**
 * Finds the hits that stand in a phrase, in any order. A position of the text may suit several
 * words of the query but serves only one, so this is bipartite matching: from each start, positions
 * are added from left to right, by augmenting paths, until every word has one.
 *
 * <p>A <em>wide</em> hit, which has several words or several positions, does not fit that scheme.
 * Such hits are rare, so each combination of them is tried, with a matching for the other words.
 */
final class UnorderedMatcher implements Proximity.Matcher {
  /** The most combinations of wide hits to try from one start. */
  private static final int MAX_COMBINATIONS = 1 << 18;

  private static final int FREE = -1;

  private final int wordCount;
  private final int slop;

  /** The stop words that the query lost. The text may have as many words more. */
  private final int dropped;

  private final long reach;
  private final Checkpoint checkpoint;

  /** For each word, the first hit at the position that serves it, or {@link #FREE}. */
  private final int[] servedBy;

  /** For each word, whether a chosen wide hit covers it. */
  private final boolean[] covered;

  /** For each word, the {@link #round} in which an augmenting path last passed it. */
  private final long[] visited;

  private final int[] chosen;
  private int[] wide = new int[8];
  private int wideCount;
  private long round;
  private int combinations;

  // The document and the start that are being tried.
  private Hits hits = new Hits();
  private boolean markAll;
  private int first;

  /** The end of the last phrase without wide hits. Starts are tried from right to left. */
  private long markedFrom;

  UnorderedMatcher(QueryWords words, int slop, long reach, Checkpoint checkpoint) {
    this.wordCount = words.words().size();
    this.slop = slop;
    this.dropped = words.words().stream().mapToInt(QueryWords.Word::gap).sum();
    this.reach = reach;
    this.checkpoint = checkpoint;
    this.servedBy = new int[wordCount];
    this.covered = new boolean[wordCount];
    this.visited = new long[wordCount];
    this.chosen = new int[wordCount];
  }

  @Override
  public boolean match(Hits hits, boolean markAll) {
    this.hits = hits;
    this.markAll = markAll;
    hits.sort();
    wideCount = 0;
    markedFrom = Long.MAX_VALUE;
    boolean found = false;
    for (first = hits.size() - 1; first >= 0 && (markAll || !found); first--) {
      if (isWide(first)) {
        wide = ArrayUtil.grow(wide, wideCount + 1);
        wide[wideCount++] = first;
      }
      if (first == 0 || hits.start(first - 1) != hits.start(first)) {
        combinations = 0;
        found |= tryCombinations(0, wideCount - 1, wordCount, 0);
      }
    }
    return found;
  }

  private boolean isWide(int hit) {
    Reading reading = hits.reading(hit);
    return reading.slots().size() > 1 || reading.endWord() - reading.firstWord() > 1;
  }

  /**
   * Tries the wide hits that are chosen, and then adds to them each one that starts later.
   *
   * @param from the first of {@link #wide} that may be added; that array runs from right to left
   * @param open how many words the chosen hits leave
   * @param taken how many positions they take
   */
  private boolean tryCombinations(int chosenCount, int from, int open, int taken) {
    if (++combinations > MAX_COMBINATIONS) {
      throw new IllegalArgumentException(
          "a text splits or joins the query's words in too many ways to try them in every order;"
              + " ask for a phrase in order, a lower slop, or no edits");
    }
    boolean found = tryMatching(chosenCount, open, taken + open);
    long free = chosenCount == 0 ? 0 : hits.end(chosen[chosenCount - 1]);
    for (int i = from; i >= 0 && (markAll || !found); i--) {
      int hit = wide[i];
      if (hits.start(hit) - hits.start(first) >= reach) {
        break;
      }
      checkpoint.spend(4);
      Reading reading = hits.reading(hit);
      if (hits.start(hit) >= free && noneCovered(reading)) {
        chosen[chosenCount] = hit;
        Arrays.fill(covered, reading.firstWord(), reading.endWord(), true);
        int words = reading.endWord() - reading.firstWord();
        found |= tryCombinations(chosenCount + 1, i - 1, open - words, taken + reading.length());
        Arrays.fill(covered, reading.firstWord(), reading.endWord(), false);
      }
    }
    return found;
  }

  private boolean noneCovered(Reading reading) {
    for (int word = reading.firstWord(); word < reading.endWord(); word++) {
      if (covered[word]) {
        return false;
      }
    }
    return true;
  }

  /** Tries to serve the open words, in a phrase whose hits take this many positions in all. */
  private boolean tryMatching(int chosenCount, int open, int taken) {
    checkpoint.spend(wordCount);
    long tightEnd = (long) hits.start(first) + taken + dropped;
    long limit = tightEnd + slop;
    long end = chosenCount == 0 ? 0 : hits.end(chosen[chosenCount - 1]);
    Arrays.fill(servedBy, FREE);
    round++;
    for (int hit = first; open > 0 && hit < hits.size() && hits.start(hit) < limit; hit++) {
      boolean newPosition = hit == first || hits.start(hit - 1) != hits.start(hit);
      if (newPosition && !isInChosen(hit, chosenCount) && augment(hit)) {
        round++; // after a failure, what was visited is still a dead end
        open--;
        end = Math.max(end, hits.start(hit) + 1L);
      }
    }
    if (open > 0 || end > limit) {
      return false;
    }
    if (markAll) {
      mark(chosenCount, tightEnd, end);
    }
    return true;
  }

  /** Marks every hit up to the limit, since each can take the place of the one for its word. */
  private void mark(int chosenCount, long tightEnd, long end) {
    for (int i = 0; i < chosenCount; i++) {
      hits.mark(chosen[i], (int) Math.max(0, end - tightEnd));
    }
    long limit = tightEnd + slop;
    if (chosenCount == 0) {
      limit = Math.min(limit, markedFrom); // hits after that are in a tighter phrase already
      markedFrom = end;
    }
    for (int hit = first; hit < hits.size() && hits.start(hit) < limit; hit++) {
      checkpoint.spend(4);
      if (serves(hit) && !isInChosen(hit, chosenCount)) {
        hits.mark(hit, (int) Math.max(0, Math.max(end, hits.end(hit)) - tightEnd));
      }
    }
  }

  private boolean isInChosen(int hit, int chosenCount) {
    for (int i = 0; i < chosenCount; i++) {
      if (hits.start(chosen[i]) <= hits.start(hit) && hits.start(hit) < hits.end(chosen[i])) {
        return true;
      }
    }
    return false;
  }

  private boolean serves(int hit) {
    return !isWide(hit) && !covered[hits.reading(hit).firstWord()];
  }

  /**
   * Finds a word for the position whose first hit this is, moving others to other words if need be.
   */
  private boolean augment(int head) {
    return augment(head, false) || augment(head, true);
  }

  private boolean augment(int head, boolean moveOthers) {
    for (int hit = head; hit < hits.size() && hits.start(hit) == hits.start(head); hit++) {
      checkpoint.spend(4);
      int word = hits.reading(hit).firstWord();
      if (serves(hit) && visited[word] != round && (moveOthers || servedBy[word] == FREE)) {
        visited[word] = round;
        if (servedBy[word] == FREE || augment(servedBy[word])) {
          servedBy[word] = head;
          return true;
        }
      }
    }
    return false;
  }
}
