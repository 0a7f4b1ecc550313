package org.gramsieve.match.word;

import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Checkpoint;

/**
 * Finds the hits that stand in a phrase, in any order. One {@link Seating} of all words slides over
 * the document: when its first position leaves, only the word that had it needs another.
 *
 * <p>A <em>wide</em> hit, which has several words or several positions, does not fit that scheme.
 * Few documents have one, and {@link WideSearch} finds the phrases that do.
 */
final class UnorderedMatcher implements Proximity.Matcher {
  private final List<Hits> all;
  private final List<Hits> narrow;
  private final int slop;

  /** The positions of a phrase of narrow hits with no slop: the words and dropped stop words. */
  private final long tightLength;

  private final boolean isEachWordNarrow;
  private final Seating seating;
  private final WideSearch wide;
  private final SlidingMinimum covering = new SlidingMinimum();

  // For each seat: the earliest end of the words from it on, and its least slop.
  private long[] ends = {};
  private long[] slops = {};

  UnorderedMatcher(QueryWords words, List<Hits> all, int slop, Checkpoint checkpoint) {
    int wordCount = words.words().size();
    long dropped = words.words().stream().mapToLong(QueryWords.Word::gap).sum();
    this.all = all;
    this.narrow = all.stream().filter(hits -> !hits.isWide()).toList();
    this.slop = slop;
    this.tightLength = wordCount + dropped;
    this.isEachWordNarrow =
        narrow.stream().mapToInt(hits -> hits.readings().size()).sum() == wordCount;
    this.seating = new Seating(all, checkpoint);
    this.wide = new WideSearch(words, all, seating, slop, dropped, checkpoint);
  }

  @Override
  public boolean matches() {
    seating.open();
    for (boolean seated = seatAll(); seated; seated = slide()) {
      if (seating.length() - tightLength <= slop) {
        return true;
      }
    }
    return wide.matches();
  }

  private boolean seatAll() {
    seating.restart(0);
    for (Hits hits : narrow) {
      for (int left = hits.readings().size(); left > 0; left--) {
        if (!seating.serve(hits.number)) {
          return false;
        }
      }
    }
    return isEachWordNarrow && !narrow.isEmpty();
  }

  /** Moves the start to the next seat, and returns false if not all words follow that. */
  private boolean slide() {
    int unseated = seating.leaveFirst();
    return unseated == Seating.FREE || seating.serve(unseated);
  }

  @Override
  public void mark(Proximity.Marks marks) {
    all.forEach(Hits::unmark);
    wide.mark(markNarrow());
    for (Hits hits : all) {
      if (hits.starts().size() > 0) {
        marks.add(hits, hits.readings());
      }
    }
  }

  /**
   * Marks the phrases of narrow hits, and returns whether there is one. A hit inside such a phrase,
   * or after it, can take the place of the one for its word.
   */
  private boolean markNarrow() {
    ends = ArrayUtil.grow(ends, seating.size());
    slops = ArrayUtil.grow(slops, seating.size());
    covering.clear();
    boolean seated = seatAll();
    for (int seat = 0, ended = 0; seat < seating.size(); seat++) {
      int position = seating.position(seat);
      ends[seat] = seated ? position + seating.length() : Long.MAX_VALUE;
      if (seated) {
        covering.add(ends[seat], seating.length());
        seated = slide();
      }
      while (ends[ended] <= position) {
        ended++;
      }
      long fromEnded =
          ended == 0 ? SlidingMinimum.NONE : position + 1L - seating.position(ended - 1);
      slops[seat] = Math.min(covering.leastAfter(position), fromEnded) - tightLength;
    }
    boolean found = false;
    for (Hits hits : narrow) {
      for (int hit = 0; hit < hits.starts().size(); hit++) {
        long least = slops[seating.seatOf(hits, hit)];
        if (least <= slop) {
          hits.mark(hit, least);
          found = true;
        }
      }
    }
    return found;
  }
}
