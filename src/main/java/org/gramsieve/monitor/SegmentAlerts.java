package org.gramsieve.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.FixedBitSet;

/**
 * The needs of the alerts in one segment of a {@code Monitor}'s index, compiled together, so that
 * one pass over a batch finds the clues of them all. It is thread-safe.
 */
final class SegmentAlerts {
  /** The doc values that hold each alert's need. */
  static final String FIELD = "__sieve_need";

  private final FixedBitSet alwaysRun;
  private final NeedGraph graph;
  private final List<ClueFinder> finders = new ArrayList<>();

  SegmentAlerts(LeafReader segment) throws IOException {
    alwaysRun = new FixedBitSet(segment.maxDoc());
    NeedGraph.Builder needs = new NeedGraph.Builder();
    BinaryDocValues stored = DocValues.getBinary(segment, FIELD);
    for (int alert = 0; alert < segment.maxDoc(); alert++) {
      // An alert that another presearcher stored has no need.
      Need need =
          stored.advanceExact(alert) ? NeedFormat.decode(stored.binaryValue()) : Need.NOTHING;
      if (need.equals(Need.NOTHING)) {
        alwaysRun.set(alert);
      } else {
        needs.add(alert, need);
      }
    }
    graph = needs.build();
    Map<Need.Source, Map<Need.Clue, Integer>> bySource = new HashMap<>();
    needs.clues.forEach(
        (clue, node) ->
            bySource
                .computeIfAbsent(clue.source(), unused -> new LinkedHashMap<>())
                .put(clue, node));
    bySource.forEach(
        (source, nodes) ->
            finders.add(
                switch (source.kind()) {
                  case TERM, IN_TERM -> new TermClues(source, nodes);
                  case TEXT, TEXT_WITH_SWAPS -> new ClueList(source, nodes);
                }));
  }

  /** Returns the alerts whose needs a batch meets. */
  FixedBitSet candidates(Batch batch) throws IOException {
    Sightings found = new Sightings(graph);
    for (ClueFinder finder : finders) {
      finder.find(batch, found);
    }
    FixedBitSet candidates = alwaysRun.clone();
    found.setAlerts(candidates);
    return candidates;
  }
}
