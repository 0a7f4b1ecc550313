package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.spi.TextMatcher.HitSink;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries whose words stand together in a text, for one thread.
 *
 * <p>Near each place of an entry's anchor, a run of the text's words grows from each start, and
 * {@link Hungarian} pairs them with the entry's words. So no order is ever tried, and repeated or
 * similar words cost no more than others. Of an entry's runs that overlap, the closest is reported,
 * then the longest, then the first.
 */
final class AnyOrderSearch {
  /** Taken off the anchor's cells. It outweighs all edits, so the anchor is paired if it can be. */
  private static final long ANCHOR_BONUS = 1L << 55;

  /** Runs are settled as they come, once there are this many, so that few are ever held. */
  private static final int MIN_RUNS_TO_SETTLE = 8;

  /**
   * The cells that pairing one entry may look at in a text, and how many more for each word of the
   * text. That keeps an entry to some seconds a megabyte. One of 24 words cannot need more.
   */
  private static final long MAX_CELLS = 1 << 24;

  private static final long MAX_CELLS_PER_WORD = 1 << 13;

  /** The positions {@code [start, end)}. */
  private record Run(int start, int end, long cost) {}

  private static final Comparator<Run> RANK =
      Comparator.comparingLong(Run::cost)
          .thenComparingInt(run -> run.start - run.end)
          .thenComparingInt(Run::start);

  private final EntryWords entries;
  private final TextWords words;
  private final int missingWords;
  private final boolean wholeValue;
  private final Checkpoint checkpoint;
  private final IntsRefBuilder anchors = new IntsRefBuilder();
  private final List<Run> runs = new ArrayList<>();
  private final BitSet covered = new BitSet();
  private final BitSet contested = new BitSet();
  private Hungarian pairs = new Hungarian(0, 0);

  // The cells of the last few positions, which the runs from neighbouring starts share.
  private long[][] rows = {};
  private int[] rowPositions = {};

  AnyOrderSearch(
      EntryWords entries, TextWords words, int missingWords, Span span, Checkpoint checkpoint) {
    this.entries = entries;
    this.words = words;
    this.missingWords = missingWords;
    this.wholeValue = span == Span.VALUE;
    this.checkpoint = checkpoint;
  }

  /** Reports the occurrences in a text; or, without {@code all}, enough to score it. */
  void find(Slice text, boolean all, HitSink sink) {
    if (wholeValue && (text.cutBefore || text.cutAfter)) {
      return;
    }
    words.read(text);
    for (int word = words.wordAfter(-1); word >= 0; word = words.wordAfter(word)) {
      int entry = entries.firstAnchoredOn(word);
      if (entry != EntryWords.NONE) {
        words.positionsOf(word, anchors);
      }
      for (; entry != EntryWords.NONE; entry = entries.nextAnchored(entry)) {
        find(entry, all, sink);
      }
    }
  }

  private void find(int entry, boolean all, HitSink sink) {
    int size = entries.size(entry);
    int fewest = entries.fewest(entry, missingWords);
    if (!textHas(fewest, entry)) {
      return;
    }
    open(entry);
    long maxWork = pairs.work() + MAX_CELLS + MAX_CELLS_PER_WORD * words.size();
    int start = 0;
    int runsToSettle = MIN_RUNS_TO_SETTLE;
    for (int i = 0; i < anchors.length(); i++) {
      int anchor = anchors.intAt(i);
      start = Math.max(start, anchor - size + 1);
      while (start <= anchor) {
        if (runs.size() >= runsToSettle) {
          report(entry, start, sink);
          runsToSettle = MIN_RUNS_TO_SETTLE + 2 * runs.size();
        }
        Run last = grow(entry, start, fewest);
        if (pairs.work() > maxWork) {
          throw new IllegalArgumentException(
              "a keyword of "
                  + size
                  + " words, many of them alike, takes too long to find in any order in a text"
                  + " that is full of such words; shorten it to 24 words, or allow fewer edits");
        }
        if (last == null || last.cost > 0) {
          start++;
        } else if (all) {
          // No later run that overlaps an exact one can outrank it.
          start = last.end;
        } else {
          report(entry, Integer.MAX_VALUE, sink);
          return;
        }
      }
    }
    report(entry, Integer.MAX_VALUE, sink);
  }

  /** Returns whether so many of an entry's words stand anywhere in the text. */
  private boolean textHas(int count, int entry) {
    checkpoint.spend(16L * entries.size(entry));
    for (int slot = 0; slot < entries.size(entry); slot++) {
      int word = entries.word(entry, slot);
      count -= words.wordAfter(word - 1) == word ? 1 : 0;
    }
    return count <= 0;
  }

  private void open(int entry) {
    int size = entries.size(entry);
    if (rows.length < size) {
      pairs = new Hungarian(size, size);
      rows = new long[size][size];
      rowPositions = new int[size];
    }
    Arrays.fill(rowPositions, -1);
  }

  /**
   * Pairs all words of a text, which is an occurrence of an entry. Returns the position of each
   * slot's word, or -1 if it is missing.
   */
  int[] positionsOfSlots(int entry) {
    open(entry);
    grow(entry, 0, Integer.MAX_VALUE);
    return IntStream.range(0, entries.size(entry))
        .map(slot -> pairs.isTaken(slot) ? pairs.rowOf(slot) : -1)
        .toArray();
  }

  /** Notes the runs from one start that match, and returns the longest. */
  private @Nullable Run grow(int entry, int start, int fewest) {
    int size = entries.size(entry);
    pairs.reset(size);
    long lackingAll = ANCHOR_BONUS;
    for (int slot = 0; slot < size; slot++) {
      lackingAll += entries.costOfLacking(entry, slot);
    }
    Run last = null;
    for (int at = start; at < Math.min(words.size(), start + size); at++) {
      checkpoint.spend(size * (16L + at - start));
      if (at > start && !words.followsOn(at)) {
        break;
      }
      if (!pairs.addRow(rowAt(entry, at))) {
        break;
      }
      if (at + 1 - start >= fewest && pairs.isTaken(0) && fitsSpan(start, at + 1)) {
        last = new Run(start, at + 1, lackingAll + pairs.cost());
        runs.add(last);
      }
    }
    return last;
  }

  /** Each cell is the cost of reading a slot's word here, less that of lacking it. */
  private long[] rowAt(int entry, int position) {
    long[] row = rows[position % rows.length];
    if (rowPositions[position % rows.length] == position) {
      return row;
    }
    rowPositions[position % rows.length] = position;
    for (int slot = 0; slot < entries.size(entry); slot++) {
      long cost = words.cost(entries.word(entry, slot), position);
      row[slot] =
          cost > entries.budget(entry, slot)
              ? Hungarian.NEVER
              : cost - entries.costOfLacking(entry, slot) - (slot == 0 ? ANCHOR_BONUS : 0);
    }
    return row;
  }

  private static boolean hasAny(BitSet positions, int from, int to) {
    return positions.previousSetBit(to - 1) >= from;
  }

  private boolean fitsSpan(int start, int end) {
    return !wholeValue
        || (start == 0 && end == words.size() && words.followsOn(0) && words.followsOn(end));
  }

  /**
   * Reports the runs that win and drops those that lose. It keeps those that a later run may still
   * overlap, and those whose fate hangs on them.
   *
   * @param nextStart where the first of the later runs may start
   */
  private void report(int entry, int nextStart, HitSink sink) {
    if (runs.isEmpty()) {
      return;
    }
    int base = runs.stream().mapToInt(Run::start).min().orElseThrow();
    checkpoint.spend(128L * runs.size());
    runs.sort(RANK);
    covered.clear();
    contested.clear();
    int kept = 0;
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      int from = run.start - base;
      int to = run.end - base;
      if (hasAny(covered, from, to)) {
        continue;
      }
      if (run.end > nextStart || hasAny(contested, from, to)) {
        contested.set(from, to);
        runs.set(kept++, run);
      } else {
        covered.set(from, to);
        int place = entries.places[entry];
        sink.accept(words.startByte(run.start), words.endByte(run.end - 1), run.cost, place);
      }
    }
    runs.subList(kept, runs.size()).clear();
  }
}
