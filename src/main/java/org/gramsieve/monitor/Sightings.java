package org.gramsieve.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.LongHeap;

/**
 * Works out which needs of a {@link NeedGraph} one batch meets. A node that is met counts towards
 * each node of which it is a part, so the time follows the clues that were found, and not the
 * number of alerts. Positions are read only for a phrase that has all its words.
 */
final class Sightings {
  private final NeedGraph graph;
  private final FixedBitSet met;

  /** The nodes that are met and have not been counted yet. */
  private final IntsRefBuilder fresh = new IntsRefBuilder();

  /** For each node, how many of its parts are met. For a clue, its last sighting, from 1. */
  private final int[] counts;

  // For each sighting of a clue in a term: the term, and the clue's sighting before it.
  private final List<Batch.Term> terms = new ArrayList<>();
  private final IntsRefBuilder earlier = new IntsRefBuilder();

  private Positions before = new Positions();
  private Positions next = new Positions();

  Sightings(NeedGraph graph) {
    this.graph = graph;
    this.counts = new int[graph.thresholds.length];
    this.met = new FixedBitSet(counts.length);
  }

  /** Notes that the batch has a clue. */
  void add(int clue) {
    if (!met.getAndSet(clue)) {
      fresh.append(clue);
    }
  }

  /** Notes that a term of the batch has a clue. */
  void add(int clue, Batch.Term term) {
    add(clue);
    terms.add(term);
    earlier.append(counts[clue]);
    counts[clue] = terms.size();
  }

  /** Sets the alerts whose needs are met, once all clues have been added. */
  void setAlerts(FixedBitSet alerts) throws IOException {
    // A phrase waits until its words have all their readings, which were numbered before it.
    LongHeap phrases = new LongHeap(16);
    for (count(alerts, phrases); phrases.size() > 0; count(alerts, phrases)) {
      int phrase = (int) phrases.pop();
      if (standsTogether(phrase)) {
        add(phrase);
      }
    }
  }

  private void count(FixedBitSet alerts, LongHeap phrases) {
    for (int i = 0; i < fresh.length(); i++) {
      int node = fresh.intAt(i);
      for (int at = graph.firstUsers[node]; at < graph.firstUsers[node + 1]; at++) {
        int user = graph.users[at];
        if (user < 0) {
          alerts.set(~user);
        } else if (++counts[user] == graph.thresholds[user]) {
          add(user);
        } else if (counts[user] == -graph.thresholds[user]) {
          phrases.push(user);
        }
      }
    }
    fresh.clear();
  }

  private boolean standsTogether(int phrase) throws IOException {
    NeedGraph.Steps steps = Objects.requireNonNull(graph.steps.get(phrase));
    int first = graph.firstParts[phrase];
    gather(graph.parts[first], next);
    for (int i = 0; i < steps.most().length; i++) {
      Positions spare = before;
      before = next;
      next = spare;
      gather(graph.parts[first + i + 1], next);
      if (!before.isFollowedBy(next, steps.least()[i], steps.most()[i])) {
        return false;
      }
    }
    return true;
  }

  private void gather(int word, Positions positions) throws IOException {
    positions.size = 0;
    addTerms(word, positions);
    Arrays.sort(positions.all, 0, positions.size);
  }

  /** Adds the positions of the terms by which a node is met. */
  private void addTerms(int node, Positions positions) throws IOException {
    if (graph.firstParts[node] == graph.firstParts[node + 1]) {
      for (int sighting = counts[node]; sighting > 0; sighting = earlier.intAt(sighting - 1)) {
        positions.add(terms.get(sighting - 1).positions());
      }
    }
    for (int at = graph.firstParts[node]; at < graph.firstParts[node + 1]; at++) {
      if (met.get(graph.parts[at])) {
        addTerms(graph.parts[at], positions);
      }
    }
  }

  /** A reusable list of positions. */
  private static final class Positions {
    long[] all = new long[64];
    int size;

    void add(long[] some) {
      all = ArrayUtil.grow(all, size + some.length);
      System.arraycopy(some, 0, all, size, some.length);
      size += some.length;
    }

    /** Returns whether one of the others stands from {@code least} to {@code most} after one. */
    boolean isFollowedBy(Positions others, int least, int most) {
      for (int i = 0, j = 0; i < size && j < others.size; ) {
        if (others.all[j] < all[i] + least) {
          j++;
        } else if (others.all[j] > all[i] + most) {
          i++;
        } else {
          return true;
        }
      }
      return false;
    }
  }
}
