package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.match.text.Checkpoint;

/**
 * The stretch of a document in which a phrase in any order must lie, if it has a given start. It
 * tells by two quick tests that there is none: a word has fewer hits than repeats, or the readings
 * that have hits do not <em>tile</em> the query, which is to cover each word exactly once. The
 * tiling that takes the most positions also bounds the stretch, which may then have fewer hits.
 */
final class PhraseWindow {
  /** Stands for the positions of words that cannot be tiled. */
  static final int UNTILED = -1;

  /** A reading, with its hits. */
  record Tile(Reading reading, Hits hits) {}

  /** For each word, the readings that start at it; that of the word as one term first. */
  final List<List<Tile>> tiles = new ArrayList<>();

  /** For each list of hits: the first in the window, and how many of them could serve at once. */
  final int[] first;

  final int[] available;

  /** For each word, the most positions that it and those after it can take, or {@link #UNTILED}. */
  final int[] mostTaken;

  /** The positions that a phrase may span beyond those of its hits. */
  final long slack;

  private final List<Hits> all;
  private final Checkpoint checkpoint;

  // For each distinct word: its repeats, and its lists of hits, each as often as it covers the
  // word.
  private final int[] repeats;
  private final List<List<Hits>> covering = new ArrayList<>();

  /** Which lists had hits when {@link #mostTaken} was worked out. */
  private final boolean[] tiledWith;

  /** The word that last had too few hits. It mostly has too few at the next start too. */
  private int scarce;

  private long longest;
  private long end;

  PhraseWindow(QueryWords words, List<Hits> all, long slack, Checkpoint checkpoint) {
    this.all = all;
    this.slack = slack;
    this.checkpoint = checkpoint;
    this.first = new int[all.size()];
    this.available = new int[all.size()];
    this.tiledWith = new boolean[all.size()];
    this.mostTaken = new int[words.words().size() + 1];
    this.repeats = new int[words.distinctCount()];
    Arrays.fill(mostTaken, 0, words.words().size(), UNTILED);
    for (QueryWords.Word word : words.words()) {
      tiles.add(new ArrayList<>());
      if (repeats[word.distinct()]++ == 0) {
        covering.add(new ArrayList<>());
      }
    }
    for (Hits hits : all.stream().sorted(Comparator.comparing(Hits::isWide)).toList()) {
      hits.readings().forEach(one -> tiles.get(one.firstWord()).add(new Tile(one, hits)));
      hits.distinctWords.forEach(word -> covering.get(word).add(hits));
    }
  }

  /** Begins a document, and returns false if all of it fails the tests. */
  boolean open() {
    if (!passes(0, Long.MAX_VALUE)) {
      return false;
    }
    longest = slack + mostTaken[0];
    return true;
  }

  /** Returns the most positions that a phrase of this document spans. */
  long longest() {
    return longest;
  }

  /** Goes to a start, and returns false if no phrase has it. */
  boolean moveTo(int start) {
    for (end = start + longest; passes(start, end); end = start + slack + mostTaken[0]) {
      if (start + slack + mostTaken[0] == end) {
        return true;
      }
    }
    return false;
  }

  /** Returns the position before which the phrases of the current start end. */
  long end() {
    return end;
  }

  private boolean passes(int from, long to) {
    for (int i = 0; i < repeats.length; i++) {
      int served = 0;
      for (Hits hits : covering.get(scarce)) {
        served += count(hits, from, to);
      }
      if (served < repeats[scarce]) {
        return false;
      }
      scarce = (scarce + 1) % repeats.length;
    }
    boolean changed = false;
    for (int list = 0; list < all.size(); list++) {
      changed |= tiledWith[list] != (available[list] > 0);
      tiledWith[list] = available[list] > 0;
    }
    if (changed) {
      tile();
    }
    return mostTaken[0] != UNTILED;
  }

  /** Counts the hits in a stretch that do not overlap, as far as the readings could use them. */
  private int count(Hits hits, int from, long to) {
    checkpoint.spend(20);
    Places starts = hits.starts();
    int length = hits.reading().length();
    int wanted = hits.readings().size();
    int hit = starts.ceiling(from);
    int endHit = starts.ceiling(to - length + 1);
    first[hits.number] = hit;
    int count = length == 1 ? Math.min(wanted, endHit - hit) : 0;
    for (long free = from; length > 1 && hit < endHit && count < wanted; hit++) {
      checkpoint.spend(2);
      if (starts.position(hit) >= free) {
        free = (long) starts.position(hit) + length;
        count++;
      }
    }
    available[hits.number] = count;
    return count;
  }

  private void tile() {
    for (int word = tiles.size() - 1; word >= 0; word--) {
      checkpoint.spend(4L * tiles.get(word).size());
      mostTaken[word] = UNTILED;
      for (Tile tile : tiles.get(word)) {
        if (isUsable(tile)) {
          int taken = tile.reading().length() + mostTaken[tile.reading().endWord()];
          mostTaken[word] = Math.max(mostTaken[word], taken);
        }
      }
    }
  }

  /** Returns whether a reading has a hit in the window, and the words after it can be tiled. */
  boolean isUsable(Tile tile) {
    return available[tile.hits().number] > 0 && mostTaken[tile.reading().endWord()] != UNTILED;
  }
}
