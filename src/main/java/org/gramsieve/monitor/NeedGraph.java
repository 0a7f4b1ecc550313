package org.gramsieve.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * The needs of a segment's alerts, as numbered <em>nodes</em> in arrays. Needs that are equal, such
 * as those for a common word, are one node, and a node comes after its parts.
 *
 * <p>A node <em>watches</em> its rarest parts, as many as it cannot be met without, and is looked
 * at only when one of those is met. So {@code a} in a text costs nothing, though it is a half of
 * {@code a bout} and of hundreds of other split words. Beside each watcher stands a <em>guard</em>:
 * a further part that it cannot do without, which spares most looks at it. It is immutable.
 */
final class NeedGraph {
  // A node's record has these cells, and then its parts, its steps and its watchers. It lies in
  // one piece because a search of the graph waits for memory more than for anything else.
  private static final int THRESHOLD = 0;
  private static final int PART_COUNT = 1;
  private static final int STEP_COUNT = 2;
  private static final int HEADER = 3;

  private final int[] starts;
  private final int[] records;

  private NeedGraph(
      List<Shape> shapes, IntsRefBuilder watched, IntsRefBuilder watchers, IntsRefBuilder guards) {
    starts = new int[shapes.size() + 1];
    for (int i = 0; i < watched.length(); i++) {
      starts[watched.intAt(i) + 1] += 2;
    }
    for (int node = 0; node < shapes.size(); node++) {
      Shape shape = shapes.get(node);
      starts[node + 1] += starts[node] + HEADER + shape.parts.size() + shape.steps.size();
    }
    records = new int[starts[shapes.size()]];
    int[] filled = Arrays.copyOf(starts, shapes.size());
    for (int node = 0; node < shapes.size(); node++) {
      Shape shape = shapes.get(node);
      List<Integer> header = List.of(shape.threshold, shape.parts.size(), shape.steps.size());
      for (List<Integer> cells : List.of(header, shape.parts, shape.steps)) {
        for (int cell : cells) {
          records[filled[node]++] = cell;
        }
      }
    }
    for (int i = 0; i < watched.length(); i++) {
      records[filled[watched.intAt(i)]++] = watchers.intAt(i);
      records[filled[watched.intAt(i)]++] = guards.intAt(i);
    }
  }

  int size() {
    return starts.length - 1;
  }

  /** Returns how many of its parts it takes to meet a node. A clue has none. */
  int threshold(int node) {
    return records[starts[node] + THRESHOLD];
  }

  int partCount(int node) {
    return records[starts[node] + PART_COUNT];
  }

  int part(int node, int index) {
    return records[starts[node] + HEADER + index];
  }

  /** Returns how many pairs of neighbouring parts must stand together: all, or none. */
  int stepCount(int node) {
    return records[starts[node] + STEP_COUNT];
  }

  /** Returns how far the next part may stand after one; negated if it may as well stand before. */
  int step(int node, int index) {
    return part(node, partCount(node) + index);
  }

  /**
   * Sets the nodes that watch a met node, and the alerts whose need it is.
   *
   * @param nodes says for all clues, and all nodes up to this one, whether they are met
   */
  void setWatchers(int node, FixedBitSet nodes, FixedBitSet alerts) {
    int first = starts[node] + HEADER + partCount(node) + stepCount(node);
    for (int at = first; at < starts[node + 1]; at += 2) {
      if (records[at] < 0) {
        alerts.set(~records[at]);
      } else if (nodes.get(records[at + 1])) {
        nodes.set(records[at]);
      }
    }
  }

  private record Shape(int threshold, List<Integer> parts, List<Integer> steps) {}

  /** Collects the needs of alerts. */
  static final class Builder {
    private static final Shape CLUE = new Shape(0, List.of(), List.of());

    /** The node of each clue. */
    final Map<Need.Clue, Integer> clues = new HashMap<>();

    private final Map<Shape, Integer> nodes = new HashMap<>();
    private final List<Shape> shapes = new ArrayList<>();

    /** A guess at how often each node is met. A wrong one costs time, never a match. */
    private final List<Double> frequencies = new ArrayList<>();

    // Triples of a node, its watcher, which is another node or ~alert, and the guard.
    private final IntsRefBuilder watched = new IntsRefBuilder();
    private final IntsRefBuilder watchers = new IntsRefBuilder();
    private final IntsRefBuilder guards = new IntsRefBuilder();

    /** Adds an alert whose need is not {@link Need#NOTHING}. */
    void add(int alert, Need need) {
      int node = nodeOf(need);
      watch(node, ~alert, node);
    }

    NeedGraph build() {
      return new NeedGraph(shapes, watched, watchers, guards);
    }

    private int nodeOf(Need need) {
      if (need instanceof Need.AtLeast some) {
        return nodeOf(some.count(), some.parts(), List.of());
      }
      if (need instanceof Need.Together phrase) {
        List<Integer> steps =
            phrase.maxSteps().stream().map(step -> phrase.ordered() ? step : -step).toList();
        return nodeOf(phrase.words().size(), phrase.words(), steps);
      }
      return clues.computeIfAbsent(
          (Need.Clue) need,
          clue -> newNode(CLUE, Math.scalb(1.0, 2 * clue.edits() - clue.text().length)));
    }

    private int nodeOf(int threshold, List<Need> needs, List<Integer> steps) {
      List<Integer> parts = new ArrayList<>();
      needs.forEach(need -> parts.add(nodeOf(need)));
      return nodes.computeIfAbsent(new Shape(threshold, parts, steps), this::newWatcher);
    }

    private int newWatcher(Shape shape) {
      List<Integer> rarest = new ArrayList<>(shape.parts);
      rarest.sort(Comparator.comparing(frequencies::get));
      double frequency = 0;
      for (int i = 0; i <= rarest.size() - shape.threshold; i++) {
        int part = rarest.get(i);
        watch(part, shapes.size(), shape.threshold == rarest.size() ? guard(part, rarest) : part);
        frequency += frequencies.get(rarest.get(i));
      }
      // Each further part that it takes makes it rarer.
      return newNode(shape, Math.scalb(frequency, 4 * (1 - shape.threshold)));
    }

    /** Returns the rarest other part that is decided by the time that one is, or else that one. */
    private int guard(int watchedPart, List<Integer> rarest) {
      for (int part : rarest) {
        if (part != watchedPart && (part < watchedPart || shapes.get(part).parts.isEmpty())) {
          return part;
        }
      }
      return watchedPart;
    }

    private int newNode(Shape shape, double frequency) {
      shapes.add(shape);
      frequencies.add(frequency);
      return shapes.size() - 1;
    }

    private void watch(int node, int watcher, int guard) {
      guards.append(guard);
      watched.append(node);
      watchers.append(watcher);
    }
  }
}
