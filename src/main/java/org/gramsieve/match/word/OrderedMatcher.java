package org.gramsieve.match.word;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hits that stand in a phrase, in the query's order. For each <em>cut</em> between two
 * words of the query, one pass finds where the words before it can end, and with what least slop. A
 * second pass, from the last word back, finds where those after it can start. Each takes time in
 * proportion to the hits of all words, whatever the slop.
 *
 * <p>Between two words, each position more or less than the query has there is one slop. So a
 * dropped stop word keeps its place, as in Lucene's phrases.
 */
final class OrderedMatcher implements Proximity.Matcher {
  /**
   * The cuts whose ends are held together: about the root of the most words. The second pass works
   * the others out again, or a word that is repeated would have its hits held for each repeat.
   */
  private static final int BLOCK = 32;

  private record Step(Reading reading, Hits hits) {}

  private final int wordCount;
  private final int[] gaps;
  private final int slop;
  private final Checkpoint checkpoint;

  // For each cut: the readings that end at it, and the furthest cut that one leads to from it.
  private final List<List<Step>> endingAt = new ArrayList<>();
  private final int[] furthest;

  /** For each cut, where the words before it end, with slops for grades; null if not held. */
  private final @Nullable Places[] ends;

  /** The same for where the words after it start, negated, so that both passes ascend. */
  private final @Nullable Places[] starts;

  private final ArrayDeque<Places> spare = new ArrayDeque<>();
  private final SlidingMinimum tooClose = new SlidingMinimum();
  private int[] before = {};
  private int[] after = {};
  private int lastCut;

  OrderedMatcher(QueryWords words, List<Hits> all, int slop, Checkpoint checkpoint) {
    this.wordCount = words.words().size();
    this.gaps = words.words().stream().mapToInt(QueryWords.Word::gap).toArray();
    this.slop = slop;
    this.checkpoint = checkpoint;
    this.furthest = new int[wordCount + 1];
    this.ends = new Places[wordCount + 1];
    this.starts = new Places[wordCount + 1];
    for (int cut = 0; cut <= wordCount; cut++) {
      endingAt.add(new ArrayList<>());
    }
    for (Hits hits : all) {
      for (Reading reading : hits.readings()) {
        endingAt.get(reading.endWord()).add(new Step(reading, hits));
        furthest[reading.firstWord()] = Math.max(furthest[reading.firstWord()], reading.endWord());
      }
    }
  }

  @Override
  public boolean matches() {
    for (; lastCut > 0; lastCut--) {
      release(ends, lastCut);
    }
    for (int cut = 1, reachable = furthest[0]; cut <= reachable; cut++) {
      lastCut = cut;
      if (endsAt(cut).size() > 0) {
        if (cut == wordCount) {
          return true;
        }
        reachable = Math.max(reachable, furthest[cut]);
      }
      for (int earlier = cut - BLOCK; cut % BLOCK == 0 && earlier < cut; earlier++) {
        if (furthest[earlier] < cut) { // else the next block is worked out from it
          release(ends, earlier);
        }
      }
    }
    return false;
  }

  private Places endsAt(int cut) {
    Places found = ends[cut];
    if (found == null) {
      found = hold(ends, cut);
      for (Step step : endingAt.get(cut)) {
        Places hits = step.hits().starts();
        if (hits.size() > 0 && fillBefore(step)) {
          int length = step.reading().length();
          for (int hit = 0; hit < hits.size(); hit++) {
            if (before[hit] <= slop) {
              found.add(hits.position(hit) + length, before[hit]);
            }
          }
        }
      }
      found.sort();
    }
    return found;
  }

  @Override
  public void mark(Proximity.Marks marks) {
    for (int cut = wordCount; cut > 0; cut--) {
      Places next = hold(starts, cut);
      next.sort();
      for (Step step : endingAt.get(cut)) {
        if (step.hits().starts().size() > 0 && fillBefore(step) && fillAfter(step, next)) {
          mark(step);
          marks.add(step.hits(), List.of(step.reading()));
        }
      }
      release(starts, cut);
      release(ends, cut);
    }
    release(starts, 0);
  }

  private void mark(Step step) {
    Hits hits = step.hits();
    Places found = hold(starts, step.reading().firstWord());
    hits.unmark();
    for (int hit = hits.starts().size() - 1; hit >= 0; hit--) {
      if (before[hit] + after[hit] <= slop) {
        hits.mark(hit, before[hit] + after[hit]);
        found.add(-hits.starts().position(hit), after[hit]);
      }
    }
  }

  /** Gives each hit the least slop of the words before it, or returns false if they are nowhere. */
  private boolean fillBefore(Step step) {
    int cut = step.reading().firstWord();
    Places earlier = cut == 0 ? null : endsAt(cut);
    before = ArrayUtil.grow(before, step.hits().starts().size());
    return fill(before, step, earlier, cut, false);
  }

  private boolean fillAfter(Step step, Places later) {
    int cut = step.reading().endWord();
    after = ArrayUtil.grow(after, step.hits().starts().size());
    return fill(after, step, cut == wordCount ? null : later, cut, true);
  }

  /**
   * Gives each hit its least slop from the words on one side of a cut. A neighbour that ends at e,
   * with a slop of s, gives a hit at p the slop s + |p - gap - e|. So it is enough to know the
   * least s - e of those that leave room for the gap, and the least s + e of the others.
   *
   * @param neighbours null if there are no words on that side
   */
  private boolean fill(
      int[] slops, Step step, @Nullable Places neighbours, int cut, boolean backward) {
    Places hits = step.hits().starts();
    if (neighbours == null) {
      Arrays.fill(slops, 0, hits.size(), 0);
      return true;
    }
    if (neighbours.size() == 0) {
      return false;
    }
    checkpoint.spend(4L * (hits.size() + neighbours.size()));
    int gap = gaps[cut];
    int length = step.reading().length();
    long farEnough = SlidingMinimum.NONE;
    tooClose.clear();
    for (int i = 0, far = 0, close = 0; i < hits.size(); i++) {
      int hit = backward ? hits.size() - 1 - i : i;
      long start = backward ? -(hits.position(hit) + length) : hits.position(hit);
      for (; far < neighbours.size() && neighbours.position(far) <= start - gap; far++) {
        farEnough = Math.min(farEnough, (long) neighbours.grade(far) - neighbours.position(far));
      }
      long least = farEnough + start - gap;
      if (gap > 0) {
        for (; close < neighbours.size() && neighbours.position(close) <= start; close++) {
          long end = neighbours.position(close);
          tooClose.add(end, neighbours.grade(close) + end);
        }
        least = Math.min(least, tooClose.leastAfter(start - gap) + gap - start);
      }
      slops[hit] = (int) Math.min(least, Hits.APART);
    }
    return true;
  }

  private Places hold(@Nullable Places[] byCut, int cut) {
    Places places = byCut[cut];
    if (places == null) {
      places = spare.isEmpty() ? new Places() : spare.pop();
      places.clear();
      byCut[cut] = places;
    }
    return places;
  }

  private void release(@Nullable Places[] byCut, int cut) {
    Places places = byCut[cut];
    if (places != null) {
      spare.push(places);
      byCut[cut] = null;
    }
  }
}
