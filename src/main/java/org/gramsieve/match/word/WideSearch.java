package org.gramsieve.match.word;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.PhraseWindow.Tile;

/**
 * Finds the phrases, in any order, that have a wide hit: a joined or split word, or a synonym of
 * several. For each start that a {@link PhraseWindow} allows, it tries the tilings of the query,
 * word by word. A hit of several terms is chosen as its reading is, and a {@link Seating} then
 * places the readings of one term. Tilings that use the same hits in another order are tried once.
 *
 * <p>The problem is NP-hard, so the steps for one document have a bound. Past it the document is
 * <em>crowded</em>, and each start that the window allows counts as that of a phrase. So no match
 * is ever lost.
 */
final class WideSearch {
  /** The steps that any document gets to find its first phrase: some milliseconds. */
  private static final int STEPS_TO_DECIDE = 1 << 19;

  /** Those that it gets, once it is known to match, to find the others. */
  private static final int STEPS_TO_MARK = 1 << 15;

  /** The steps that are added to either for each position with a hit. */
  private static final int STEPS_PER_SEAT = 64;

  private final List<Hits> all;
  private final List<Hits> wide;
  private final Seating seating;
  private final PhraseWindow window;
  private final int slop;
  private final Checkpoint checkpoint;

  // The tiling so far: for each of its readings the list of hits and, if of several terms, the hit.
  private final Hits[] path;
  private final int[] pathHits;

  /** For each list, how many readings of the tiling use it. */
  private final int[] used;

  /** For each word, a position before which it and those after it cannot all have ended. */
  private final long[] leastEnd;

  /**
   * For each list a random number. A tiling is known by the sum of those of its lists and hits, so
   * two different ones are confused with a chance of about one in 2⁶⁰.
   */
  private final long[] keys;

  private final boolean hasRepeats;
  private Set<Long> tried = new HashSet<>();

  private boolean marking;
  private boolean found;
  private long stepsLeft;
  private int startSeat;
  private int start;

  WideSearch(
      QueryWords words,
      List<Hits> all,
      Seating seating,
      int slop,
      long dropped,
      Checkpoint checkpoint) {
    int wordCount = words.words().size();
    this.all = all;
    this.wide = all.stream().filter(Hits::isWide).toList();
    this.seating = seating;
    this.window = new PhraseWindow(words, all, slop + dropped, checkpoint);
    this.slop = slop;
    this.checkpoint = checkpoint;
    this.path = new Hits[wordCount];
    this.pathHits = new int[wordCount];
    this.used = new int[all.size()];
    this.leastEnd = new long[wordCount + 1];
    this.keys = new SplittableRandom(0).longs(all.size()).toArray();
    this.hasRepeats = words.distinctCount() < wordCount;
  }

  boolean matches() {
    search(false, false);
    return found;
  }

  /** Marks the hits of its phrases, given whether the document has one of narrow hits. */
  void mark(boolean matchesAlready) {
    search(true, matchesAlready);
  }

  private void search(boolean marks, boolean matchesAlready) {
    marking = marks;
    found = matchesAlready;
    long nextWide = nextWide(0);
    if (nextWide == Long.MAX_VALUE || !window.open()) {
      return;
    }
    stepsLeft = steps(found ? STEPS_TO_MARK : STEPS_TO_DECIDE);
    long markedUpTo = 0;
    for (startSeat = 0; startSeat < seating.size() && (marking || !found); startSeat++) {
      start = seating.position(startSeat);
      nextWide = nextWide < start ? nextWide(start) : nextWide;
      if (nextWide - start < window.longest() && window.moveTo(start)) {
        if (stepsLeft > 0) {
          tryTilings();
        }
        if (stepsLeft <= 0) {
          found = true;
          markedUpTo = marking ? markWindow(markedUpTo) : 0;
        }
      }
    }
  }

  private long steps(int forAnyDocument) {
    return forAnyDocument + (long) STEPS_PER_SEAT * seating.size();
  }

  private void spend(int steps) {
    stepsLeft -= steps;
    checkpoint.spend(10L * steps);
  }

  private boolean goesOn() {
    return stepsLeft > 0 && (marking || !found);
  }

  /** Returns the first start of a wide hit from a position on, or the highest long. */
  private long nextWide(int from) {
    checkpoint.spend(4L * wide.size());
    long next = Long.MAX_VALUE;
    for (Hits hits : wide) {
      int hit = hits.starts().ceiling(from);
      next = hit < hits.starts().size() ? Math.min(next, hits.starts().position(hit)) : next;
    }
    return next;
  }

  private void tryTilings() {
    spend(path.length);
    for (int word = path.length - 1; word >= 0; word--) {
      leastEnd[word] = Long.MAX_VALUE;
      for (Tile tile : window.tiles.get(word)) {
        if (window.isUsable(tile)) {
          long end = endOf(tile.hits(), window.first[tile.hits().number]);
          leastEnd[word] =
              Math.min(leastEnd[word], Math.max(end, leastEnd[tile.reading().endWord()]));
        }
      }
    }
    tried = tried.isEmpty() ? tried : new HashSet<>();
    Arrays.fill(used, 0);
    extend(0, 0, 0, 0, 0);
  }

  private static long endOf(Hits hits, int hit) {
    return (long) hits.starts().position(hit) + hits.reading().length();
  }

  /**
   * Tries the ways to tile the words from one on.
   *
   * @param depth how many readings those before it have
   * @param taken the positions that these take
   * @param end a position before which they cannot all have ended
   */
  private void extend(int word, int depth, int taken, long end, long key) {
    spend(1);
    if (hasRepeats && !tried.add(key)) {
      return;
    }
    if (word == path.length) {
      trySeating(depth, taken, end);
      return;
    }
    for (Tile tile : window.tiles.get(word)) {
      Hits hits = tile.hits();
      int list = hits.number;
      if (!window.isUsable(tile) || used[list] == window.available[list]) {
        continue;
      }
      int next = tile.reading().endWord();
      int nowTaken = taken + tile.reading().length();
      long limit = start + window.slack + nowTaken + window.mostTaken[next];
      if (Math.max(end, leastEnd[next]) > limit) {
        continue;
      }
      // The seating picks hits of one term, of which the nth cannot come before the window's nth.
      int hit = hits.isOneTerm() ? window.first[list] + used[list] : afterChosen(hits, depth);
      int endHit = hits.isOneTerm() ? hit + 1 : hits.starts().size();
      for (; hit < endHit && endOf(hits, hit) <= limit && goesOn(); hit++) {
        if (hits.isOneTerm() || !overlapsChosen(hits, hit, depth)) {
          path[depth] = hits;
          pathHits[depth] = hit;
          used[list]++;
          long nowKey = key + new SplittableRandom(keys[list] + hit).nextLong();
          extend(next, depth + 1, nowTaken, Math.max(end, endOf(hits, hit)), nowKey);
          used[list]--;
        }
      }
    }
  }

  /** Returns the first hit to try of a list. Repeats take theirs from left to right. */
  private int afterChosen(Hits hits, int depth) {
    for (int i = depth - 1; used[hits.number] > 0 && i >= 0; i--) {
      if (path[i].number == hits.number) {
        return pathHits[i] + 1;
      }
    }
    return window.first[hits.number];
  }

  private boolean overlapsChosen(Hits hits, int hit, int depth) {
    spend(1 + depth / 8);
    for (int i = 0; i < depth; i++) {
      if (!path[i].isOneTerm()
          && path[i].starts().position(pathHits[i]) < endOf(hits, hit)
          && hits.starts().position(hit) < endOf(path[i], pathHits[i])) {
        return true;
      }
    }
    return false;
  }

  private void trySeating(int depth, int taken, long leastOfEnds) {
    spend(depth);
    long limit = start + window.slack + taken;
    seating.restart(startSeat);
    for (int i = 0; i < depth; i++) {
      if (!path[i].isOneTerm()) {
        seating.block(path[i].starts().position(pathHits[i]), path[i].reading().length());
      }
    }
    for (int i = 0; i < depth; i++) {
      if (path[i].isOneTerm()
          && (!seating.serve(path[i].number) || start + seating.length() > limit)) {
        return;
      }
    }
    if (!found) {
      found = true;
      stepsLeft = steps(STEPS_TO_MARK);
    }
    if (marking) {
      markTiling(depth, Math.max(leastOfEnds, start + seating.length()), limit);
    }
  }

  /** Marks each hit of one term up to the limit, as it can take the place of one of its list. */
  private void markTiling(int depth, long end, long limit) {
    long tightEnd = limit - slop;
    for (int i = 0; i < depth; i++) {
      Hits hits = path[i];
      if (!hits.isOneTerm()) {
        hits.mark(pathHits[i], end - tightEnd);
      } else if (pathHits[i] == window.first[hits.number]) { // once for all repeats
        int endHit = hits.starts().ceiling(limit);
        spend((endHit - pathHits[i]) / 4);
        for (int hit = pathHits[i]; hit < endHit; hit++) {
          if (!seating.isBlocked(seating.seatOf(hits, hit))) {
            hits.mark(hit, Math.max(end, endOf(hits, hit)) - tightEnd);
          }
        }
      }
    }
  }

  /**
   * Marks the hits of a crowded window that end after a position, as being in the loosest phrase.
   * Returns the position up to which they now are marked.
   */
  private long markWindow(long markedUpTo) {
    checkpoint.spend(10L * all.size());
    for (Hits hits : all) {
      int length = hits.reading().length();
      int hit = hits.starts().ceiling(Math.max(start, markedUpTo - length + 1));
      for (; hit < hits.starts().size() && endOf(hits, hit) <= window.end(); hit++) {
        hits.mark(hit, slop);
      }
    }
    return Math.max(markedUpTo, window.end());
  }
}
