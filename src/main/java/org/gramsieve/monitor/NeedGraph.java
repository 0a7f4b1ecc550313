package org.gramsieve.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * The needs of a segment's alerts, as numbered <em>nodes</em> in arrays. Needs that are equal, such
 * as those for a common word, are one node. Each node knows those of which it is a part, so {@link
 * Sightings} can work upwards from the clues that were found. It is immutable.
 */
final class NeedGraph {
  /** Pairs of neighbouring words stand from {@code least[i]} to {@code most[i]} positions apart. */
  record Steps(int[] least, int[] most) {}

  /** For each node, how many of its parts it takes to meet it; negated if it also has steps. */
  final int[] thresholds;

  /** The parts of node n are {@code parts[firstParts[n], firstParts[n + 1])}. A clue has none. */
  final int[] firstParts;

  final int[] parts;

  /** Likewise, the nodes of which it is a part, and the alerts whose need it is, as ~alert. */
  final int[] firstUsers;

  final int[] users;
  final Map<Integer, Steps> steps;

  private NeedGraph(Builder built) {
    int size = built.thresholds.length();
    thresholds = ArrayUtil.copyOfSubArray(built.thresholds.ints(), 0, size);
    firstParts = ArrayUtil.copyOfSubArray(built.firstParts.ints(), 0, size + 1);
    parts = ArrayUtil.copyOfSubArray(built.parts.ints(), 0, built.parts.length());
    steps = built.steps;
    firstUsers = new int[size + 1];
    for (int part : parts) {
      firstUsers[part]++;
    }
    built.roots.values().forEach(root -> firstUsers[root]++);
    for (int node = 1; node <= size; node++) {
      firstUsers[node] += firstUsers[node - 1];
    }
    users = new int[firstUsers[size]];
    for (int node = 0; node < size; node++) {
      for (int at = firstParts[node]; at < firstParts[node + 1]; at++) {
        users[--firstUsers[parts[at]]] = node;
      }
    }
    built.roots.forEach((alert, root) -> users[--firstUsers[root]] = ~alert);
  }

  /** Collects the needs of alerts. */
  static final class Builder {
    /** The node of each clue. */
    final Map<Need.Clue, Integer> clues = new HashMap<>();

    private record Shape(
        int threshold, List<Integer> parts, List<Integer> steps, boolean ordered) {}

    private final Map<Shape, Integer> shapes = new HashMap<>();
    private final Map<Integer, Integer> roots = new HashMap<>();
    private final Map<Integer, Steps> steps = new HashMap<>();
    private final IntsRefBuilder thresholds = new IntsRefBuilder();
    private final IntsRefBuilder firstParts = new IntsRefBuilder();
    private final IntsRefBuilder parts = new IntsRefBuilder();

    Builder() {
      firstParts.append(0);
    }

    /** Adds an alert whose need is not {@link Need#NOTHING}. */
    void add(int alert, Need need) {
      roots.put(alert, nodeOf(need));
    }

    NeedGraph build() {
      return new NeedGraph(this);
    }

    private int nodeOf(Need need) {
      if (need instanceof Need.AtLeast some) {
        Shape shape = new Shape(some.count(), nodesOf(some.parts()), List.of(), false);
        return shapes.computeIfAbsent(shape, this::newNode);
      }
      if (need instanceof Need.Together phrase) {
        List<Integer> words = nodesOf(phrase.words());
        Shape shape = new Shape(-words.size(), words, phrase.maxSteps(), phrase.ordered());
        return shapes.computeIfAbsent(shape, this::newNode);
      }
      return clues.computeIfAbsent(
          (Need.Clue) need, clue -> newNode(new Shape(1, List.of(), List.of(), false)));
    }

    private List<Integer> nodesOf(List<Need> needs) {
      List<Integer> nodes = new ArrayList<>();
      needs.forEach(need -> nodes.add(nodeOf(need)));
      return nodes;
    }

    private int newNode(Shape shape) {
      int node = thresholds.length();
      thresholds.append(shape.threshold);
      shape.parts.forEach(parts::append);
      firstParts.append(parts.length());
      if (shape.threshold < 0) {
        int[] least = shape.steps.stream().mapToInt(step -> shape.ordered ? 0 : -step).toArray();
        steps.put(node, new Steps(least, shape.steps.stream().mapToInt(step -> step).toArray()));
      }
      return node;
    }
  }
}
