package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.text.Checkpoint;

/**
 * Chooses, of the occurrences of keywords in one value, some that do not overlap in the original.
 */
final class OverlapResolver {
  private static final Comparator<TextOccurrence> CLOSEST_LEFTMOST =
      Comparator.comparingLong(TextOccurrence::cost).thenComparingInt(TextOccurrence::start);

  private static final Comparator<TextOccurrence> LONGEST =
      CLOSEST_LEFTMOST.thenComparingInt(o -> -o.end()).thenComparingInt(TextOccurrence::place);

  private static final Comparator<TextOccurrence> FIRST =
      CLOSEST_LEFTMOST
          .thenComparingInt(TextOccurrence::place)
          .thenComparingInt(TextOccurrence::end);

  private final Comparator<TextOccurrence> rank;
  private final BinaryOperator<TextOccurrence> better;
  private final Checkpoint checkpoint;
  private final Map<Integer, TextOccurrence> exactByStart = new HashMap<>();
  private final List<TextOccurrence> candidates = new ArrayList<>();

  /** Starts on a value, for a rule other than {@link Overlap#ALL}. */
  OverlapResolver(Overlap overlap, Checkpoint checkpoint) {
    this.rank = overlap == Overlap.LONGEST ? LONGEST : FIRST;
    this.better = BinaryOperator.minBy(rank);
    this.checkpoint = checkpoint;
  }

  void add(TextOccurrence occurrence) {
    checkpoint.spend(64);
    if (occurrence.cost() == 0) {
      // Whatever displaces an exact occurrence covers its start, and so displaces all that start
      // with it. Keeping just the best of them bounds the memory for nested keywords.
      exactByStart.merge(occurrence.start(), occurrence, better);
    } else {
      candidates.add(occurrence);
    }
  }

  /**
   * Takes the occurrences by rank, each unless it overlaps one taken, and returns them in order.
   */
  List<TextOccurrence> resolve() {
    candidates.addAll(exactByStart.values());
    candidates.sort(
        (a, b) -> {
          checkpoint.spend(8);
          return rank.compare(a, b);
        });
    TreeMap<Integer, TextOccurrence> taken = new TreeMap<>();
    for (TextOccurrence candidate : candidates) {
      checkpoint.spend(128);
      Map.Entry<Integer, TextOccurrence> before = taken.lowerEntry(end(candidate));
      if (before == null || end(before.getValue()) <= candidate.start()) {
        taken.put(candidate.start(), candidate);
      }
    }
    return new ArrayList<>(taken.values());
  }

  /** Text that an analyzer made up has no width in the original, but still takes up its place. */
  private static int end(TextOccurrence occurrence) {
    return Math.max(occurrence.end(), occurrence.start() + 1);
  }
}
