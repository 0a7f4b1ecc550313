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

/**
 * Works out which needs of a {@link NeedGraph} one batch meets. It goes upwards from the clues that
 * were found, so its time follows those, and not the number of alerts. Positions are read only for
 * a phrase that has all its words.
 */
final class Sightings {
  private final NeedGraph graph;

  /** The nodes that are met, and those above the one at hand that are still to be looked at. */
  private final FixedBitSet met;

  /** For each sighting of a clue in a term, the clue in the upper half and its own number. */
  private long[] sightings = new long[0];

  private final List<Batch.Term> terms = new ArrayList<>();
  private Positions before = new Positions();
  private Positions next = new Positions();

  Sightings(NeedGraph graph) {
    this.graph = graph;
    this.met = new FixedBitSet(graph.size());
  }

  /** Notes that the batch has a clue. */
  void add(int clue) {
    met.set(clue);
  }

  /** Notes that a term of the batch has a clue. */
  void add(int clue, Batch.Term term) {
    add(clue);
    sightings = ArrayUtil.grow(sightings, terms.size() + 1);
    sightings[terms.size()] = (long) clue << Integer.SIZE | terms.size();
    terms.add(term);
  }

  /** Sets the alerts whose needs are met, once all clues have been added. */
  void setAlerts(FixedBitSet alerts) throws IOException {
    Arrays.sort(sightings, 0, terms.size());
    DocIdSetIterator nodes = new BitSetIterator(met, 0);
    for (int node = nodes.nextDoc(); node != NO_MORE_DOCS; node = nodes.nextDoc()) {
      if (hasEnoughParts(node) && (graph.stepCount(node) == 0 || standsTogether(node))) {
        graph.setWatchers(node, met, alerts);
      } else {
        met.clear(node);
      }
    }
  }

  private boolean hasEnoughParts(int node) {
    int wanted = graph.threshold(node);
    if (wanted <= 1) {
      return true; // one part is met, or the node would not be looked at
    }
    for (int i = 0; i < graph.partCount(node); i++) {
      wanted -= met.get(graph.part(node, i)) ? 1 : 0;
    }
    return wanted <= 0;
  }

  private boolean standsTogether(int phrase) throws IOException {
    gather(graph.part(phrase, 0), next);
    for (int i = 0; i < graph.stepCount(phrase); i++) {
      Positions spare = before;
      before = next;
      next = spare;
      gather(graph.part(phrase, i + 1), next);
      int step = graph.step(phrase, i);
      if (!before.isFollowedBy(next, Math.min(0, step), Math.abs(step))) {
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
    if (graph.partCount(node) == 0) {
      int at = Arrays.binarySearch(sightings, 0, terms.size(), (long) node << Integer.SIZE);
      for (at = at < 0 ? ~at : at;
          at < terms.size() && sightings[at] >>> Integer.SIZE == node;
          at++) {
        positions.add(terms.get((int) sightings[at]).positions());
      }
    }
    for (int i = 0; i < graph.partCount(node); i++) {
      if (met.get(graph.part(node, i))) {
        addTerms(graph.part(node, i), positions);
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
