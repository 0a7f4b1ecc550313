package org.gramsieve.match.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.Internal;

/**
 * The places in one document at which some readings hold. Readings that ask for the same terms, for
 * repeats of the same words, share them: {@code 0 0 0} has one list for {@code 0} and one for
 * {@code 00}. It is used again for each document.
 */
@Internal
public final class Hits {
  /** The slop of a hit that is in no phrase. It can be added to itself without overflow. */
  public static final int APART = Integer.MAX_VALUE / 2;

  private static final Places NOWHERE = new Places();

  private record Likeness(List<Reading.Slot> slots, int length, List<Integer> distinctWords) {}

  /** Its index in the list that {@link #of} returned. */
  final int number;

  final List<Integer> distinctWords;
  private final List<Reading> readings = new ArrayList<>();
  private Places starts = NOWHERE;
  private int[] slops = {};

  private Hits(int number, List<Integer> distinctWords) {
    this.number = number;
    this.distinctWords = distinctWords;
  }

  /** Returns one for each group of alike readings. */
  public static List<Hits> of(QueryWords words, List<Reading> readings) {
    Map<Likeness, Hits> groups = new LinkedHashMap<>();
    for (Reading reading : readings) {
      List<Integer> distinct = new ArrayList<>();
      for (int word = reading.firstWord(); word < reading.endWord(); word++) {
        distinct.add(words.words().get(word).distinct());
      }
      int next = groups.size();
      groups
          .computeIfAbsent(
              new Likeness(reading.slots(), reading.length(), distinct),
              unused -> new Hits(next, distinct))
          .readings
          .add(reading);
    }
    return List.copyOf(groups.values());
  }

  /** Returns the readings that share these hits. */
  public List<Reading> readings() {
    return readings;
  }

  /** Returns the first of them, which stands for all. */
  public Reading reading() {
    return readings.get(0);
  }

  /** Takes a document's sorted starts, without copying them. */
  public void set(Places sorted) {
    starts = sorted;
  }

  public void clear() {
    starts = NOWHERE;
  }

  public Places starts() {
    return starts;
  }

  /** Returns how many other words stand in the tightest phrase with a hit, or {@link #APART}. */
  public int slop(int hit) {
    return slops[hit];
  }

  void unmark() {
    slops = ArrayUtil.grow(slops, starts.size());
    Arrays.fill(slops, 0, starts.size(), APART);
  }

  /** Notes that a hit is in a phrase with this slop, which counts as 0 if it is less. */
  void mark(int hit, long slop) {
    slops[hit] = (int) Math.min(slops[hit], Math.max(0, slop));
  }

  /** Returns whether a hit is one term that takes one position. */
  boolean isOneTerm() {
    return reading().length() == 1;
  }

  /** Returns whether a hit has several words of the query, or several terms of the text. */
  boolean isWide() {
    return !isOneTerm() || distinctWords.size() > 1;
  }
}
