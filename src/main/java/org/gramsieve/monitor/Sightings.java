package org.gramsieve.monitor;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Works out which needs of a {@link NeedGraph} one batch meets. It goes upwards from the clues that
 * were found, so its time follows those, and not the number of alerts. Positions are read only for
 * a phrase that has all its words.
 */
final class Sightings {
  private final NeedGraph graph;

  /** The nodes that are met, and those above the one at hand that are still to be looked at. */
  private final FixedBitSet met;

  /** For each clue, its last sighting in a term, from 1. */
  private final int[] lastSightings;

  // For each such sighting: the term, and the clue's sighting before it.
  private final List<Batch.Term> terms = new ArrayList<>();
  private final IntsRefBuilder earlier = new IntsRefBuilder();

  private Positions before = new Positions();
  private Positions next = new Positions();

  Sightings(NeedGraph graph) {
    this.graph = graph;
    this.lastSightings = new int[graph.thresholds.length];
    this.met = new FixedBitSet(lastSightings.length);
  }

  /** Notes that the batch has a clue. */
  void add(int clue) {
    met.set(clue);
  }

  /** Notes that a term of the batch has a clue. */
  void add(int clue, Batch.Term term) {
    add(clue);
    terms.add(term);
    earlier.append(lastSightings[clue]);
    lastSightings[clue] = terms.size();
  }

  /** Sets the alerts whose needs are met, once all clues have been added. */
  void setAlerts(FixedBitSet alerts) throws IOException {
    DocIdSetIterator nodes = new BitSetIterator(met, 0);
    for (int node = nodes.nextDoc(); node != NO_MORE_DOCS; node = nodes.nextDoc()) {
      if (!hasEnoughParts(node) || !standsTogether(node)) {
        met.clear(node);
        continue;
      }
      for (int at = graph.firstWatchers[node]; at < graph.firstWatchers[node + 1]; at++) {
        int watcher = graph.watchers[at];
        if (watcher < 0) {
          alerts.set(~watcher);
        } else {
          met.set(watcher);
        }
      }
    }
  }

  /** One part is met, or the node would not be looked at. */
  private boolean hasEnoughParts(int node) {
    int wanted = graph.thresholds[node];
    if (wanted == 1) {
      return true;
    }
    for (int at = graph.firstParts[node]; at < graph.firstParts[node + 1]; at++) {
      wanted -= met.get(graph.parts[at]) ? 1 : 0;
    }
    return wanted <= 0;
  }

  private boolean standsTogether(int phrase) throws IOException {
    NeedGraph.Steps steps = graph.steps[phrase];
    if (steps == null) {
      return true;
    }
    int first = graph.firstParts[phrase];
    gather(graph.parts[first], next);
    for (int i = 0; i < steps.most().length; i++) {
      Positions spare = before;
      before = next;
      next = spare;
      gather(graph.parts[first + i + 1], next);
      int most = steps.most()[i];
      if (!before.isFollowedBy(next, steps.ordered() ? 0 : -most, most)) {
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
    for (int sighting = lastSightings[node]; sighting > 0; sighting = earlier.intAt(sighting - 1)) {
      positions.add(terms.get(sighting - 1).positions());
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
