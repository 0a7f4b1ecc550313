package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gramsieve.match.keyword.Hungarian;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the words of a name with those of a value, one to one, so that the pairs gain the most.
 *
 * <p>Pairs of one word with one term are an assignment problem. A <em>wide</em> pair, of a split or
 * joined word or a synonym, takes several of either, and is tried both ways: in and out.
 */
final class Pairing {
  /** This many wide pairs that fit together are tried both ways. Any more are taken if they fit. */
  private static final int MAX_CHOICES = 6;

  /**
   * With more pairs than this, which no two names have, the wide ones are all taken or all left.
   */
  private static final int MAX_PAIRS_TO_CHOOSE = 128;

  /**
   * A reading that holds in the value.
   *
   * @param start its position
   * @param points the weights of its words times their worth
   */
  record Pair(Reading reading, int start, int level, long points) {
    int terms() {
      return reading.slots().size();
    }

    boolean isWide() {
      return terms() > 1 || reading.endWord() > reading.firstWord() + 1;
    }

    /** Of two pairings with the same points, the one that leaves fewer terms over is better. */
    long gain() {
      return (points << 12) + terms();
    }
  }

  private final List<Pair> narrow = new ArrayList<>();
  private final List<Pair> wide = new ArrayList<>();
  private final List<Pair> taken = new ArrayList<>();
  private final Set<Integer> takenPositions = new HashSet<>();
  private final Checkpoint checkpoint;
  private long takenWords;
  private List<Pair> best = List.of();
  private long bestGain;

  private Pairing(Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Returns the best of some pairs that share no word and no position, for at most 64 words. */
  static List<Pair> best(List<Pair> possible, Checkpoint checkpoint) {
    if (possible.size() < 2) {
      return possible;
    }
    List<Pair> plain = new Pairing(checkpoint).eachWordsBest(possible);
    return plain != null ? plain : new Pairing(checkpoint).search(possible);
  }

  /**
   * Returns a best narrow pair for each word if all fit and no wide one beats them, or else null.
   */
  private @Nullable List<Pair> eachWordsBest(List<Pair> possible) {
    long[] most = new long[Long.SIZE];
    long words = 0;
    for (Pair pair : possible) {
      int word = pair.reading().firstWord();
      if (!pair.isWide()) {
        most[word] = Math.max(most[word], pair.gain());
        words |= wordsOf(pair);
      }
    }
    for (Pair pair : possible) {
      long narrowGain = 0;
      for (int word = pair.reading().firstWord(); word < pair.reading().endWord(); word++) {
        narrowGain += most[word];
      }
      if (pair.gain() > narrowGain) {
        return null;
      }
      if (pair.gain() == narrowGain && !pair.isWide()) {
        take(pair);
      }
    }
    return takenWords == words ? taken : null;
  }

  private List<Pair> search(List<Pair> possible) {
    possible.forEach(pair -> (pair.isWide() ? wide : narrow).add(pair));
    wide.sort(
        Comparator.comparingLong((Pair pair) -> -pair.gain())
            .thenComparingInt(Pair::start)
            .thenComparingInt(pair -> pair.reading().firstWord()));
    int choices = possible.size() > MAX_PAIRS_TO_CHOOSE ? 0 : MAX_CHOICES;
    if (wide.size() > choices) {
      complete();
    }
    choose(0, choices);
    return best;
  }

  private void choose(int from, int choices) {
    checkpoint.spend(20L * wide.size());
    int next = from;
    while (next < wide.size() && !take(wide.get(next))) {
      next++;
    }
    if (next == wide.size()) {
      complete();
      return;
    }
    choose(next + 1, choices - 1);
    giveBack(wide.get(next));
    if (choices > 0) {
      choose(next + 1, choices - 1);
    }
  }

  private static long wordsOf(Pair pair) {
    Reading reading = pair.reading();
    return (-1L >>> (Long.SIZE - reading.endWord() + reading.firstWord())) << reading.firstWord();
  }

  private boolean fits(Pair pair) {
    if ((takenWords & wordsOf(pair)) != 0) {
      return false;
    }
    for (Reading.Slot slot : pair.reading().slots()) {
      if (takenPositions.contains(pair.start() + slot.offset())) {
        return false;
      }
    }
    return true;
  }

  private boolean take(Pair pair) {
    if (!fits(pair)) {
      return false;
    }
    taken.add(pair);
    takenWords |= wordsOf(pair);
    pair.reading().slots().forEach(slot -> takenPositions.add(pair.start() + slot.offset()));
    return true;
  }

  private void giveBack(Pair last) {
    taken.remove(taken.size() - 1);
    takenWords &= ~wordsOf(last);
    last.reading().slots().forEach(slot -> takenPositions.remove(last.start() + slot.offset()));
  }

  /** Adds the best narrow pairs to those that are taken, and keeps the result if it is the best. */
  private void complete() {
    List<Pair> free = narrow.stream().filter(this::fits).toList();
    Map<Integer, Integer> rows = new HashMap<>();
    Map<Integer, Integer> columns = new HashMap<>();
    for (Pair pair : free) {
      rows.putIfAbsent(pair.reading().firstWord(), rows.size());
      columns.putIfAbsent(pair.start(), columns.size());
    }
    int width = Math.max(rows.size(), columns.size());
    checkpoint.spend(100L * narrow.size() + (long) rows.size() * rows.size() * width);
    long[][] gains = new long[rows.size()][width];
    Pair[][] cells = new Pair[rows.size()][width];
    for (Pair pair : free) {
      int row = rows.getOrDefault(pair.reading().firstWord(), 0);
      int column = columns.getOrDefault(pair.start(), 0);
      if (pair.gain() > gains[row][column]) {
        gains[row][column] = pair.gain();
        cells[row][column] = pair;
      }
    }
    List<Pair> all = new ArrayList<>(taken);
    int[] assigned = Hungarian.assign(gains, width);
    for (int row = 0; row < assigned.length; row++) {
      if (gains[row][assigned[row]] > 0) {
        all.add(cells[row][assigned[row]]);
      }
    }
    long gain = all.stream().mapToLong(Pair::gain).sum();
    if (gain > bestGain) {
      bestGain = gain;
      best = all;
    }
  }
}
