package org.gramsieve.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The needs of a segment's alerts, as numbered <em>nodes</em> in arrays. Needs that are equal, such
 * as those for a common word, are one node, and a node comes after its parts.
 *
 * <p>A node <em>watches</em> its rarest parts, as many as it cannot be met without, and is looked
 * at only when one of those is met. So {@code a} in a text costs nothing, though it is a half of
 * {@code a bout} and of hundreds of other split words. It is immutable.
 */
final class NeedGraph {
  /** How far apart the neighbouring parts of a {@link Need.Together} may stand. */
  record Steps(int[] most, boolean ordered) {}

  /** For each node, how many of its parts it takes to meet it. */
  final int[] thresholds;

  final @Nullable Steps[] steps;

  /** The parts of node n are {@code parts[firstParts[n], firstParts[n + 1])}. A clue has none. */
  final int[] firstParts;

  final int[] parts;

  /** Likewise, the nodes that watch it, and the alerts whose need it is, as ~alert. */
  final int[] firstWatchers;

  final int[] watchers;

  private NeedGraph(Builder built) {
    int size = built.thresholds.length();
    thresholds = ArrayUtil.copyOfSubArray(built.thresholds.ints(), 0, size);
    steps = built.steps.toArray(new Steps[0]);
    firstParts = ArrayUtil.copyOfSubArray(built.firstParts.ints(), 0, size + 1);
    parts = ArrayUtil.copyOfSubArray(built.parts.ints(), 0, built.parts.length());
    firstWatchers = new int[size + 1];
    watchers = new int[built.watched.length()];
    for (int i = 0; i < watchers.length; i++) {
      firstWatchers[built.watched.intAt(i)]++;
    }
    for (int node = 1; node <= size; node++) {
      firstWatchers[node] += firstWatchers[node - 1];
    }
    for (int i = 0; i < watchers.length; i++) {
      watchers[--firstWatchers[built.watched.intAt(i)]] = built.watchers.intAt(i);
    }
  }

  /** Collects the needs of alerts. */
  static final class Builder {
    private static final Shape CLUE = new Shape(1, List.of(), List.of(), false);

    /** The node of each clue. */
    final Map<Need.Clue, Integer> clues = new HashMap<>();

    private record Shape(int count, List<Integer> parts, List<Integer> steps, boolean ordered) {}

    private final Map<Shape, Integer> shapes = new HashMap<>();
    private final IntsRefBuilder thresholds = new IntsRefBuilder();
    private final List<@Nullable Steps> steps = new ArrayList<>();
    private final IntsRefBuilder firstParts = new IntsRefBuilder();
    private final IntsRefBuilder parts = new IntsRefBuilder();
    private final IntsRefBuilder watched = new IntsRefBuilder();
    private final IntsRefBuilder watchers = new IntsRefBuilder();

    /** A guess at how often each node is met. A wrong one costs time, never a match. */
    private final List<Double> frequencies = new ArrayList<>();

    Builder() {
      firstParts.append(0);
    }

    /** Adds an alert whose need is not {@link Need#NOTHING}. */
    void add(int alert, Need need) {
      watch(nodeOf(need), ~alert);
    }

    NeedGraph build() {
      return new NeedGraph(this);
    }

    private int nodeOf(Need need) {
      if (need instanceof Need.AtLeast some) {
        Shape shape = new Shape(some.count(), nodesOf(some.parts()), List.of(), false);
        return shapes.computeIfAbsent(shape, unused -> newNode(shape, 0));
      }
      if (need instanceof Need.Together phrase) {
        List<Integer> words = nodesOf(phrase.words());
        Shape shape = new Shape(words.size(), words, phrase.maxSteps(), phrase.ordered());
        return shapes.computeIfAbsent(shape, unused -> newNode(shape, 0));
      }
      return clues.computeIfAbsent(
          (Need.Clue) need,
          clue -> newNode(CLUE, Math.scalb(1.0, 2 * clue.edits() - clue.text().length)));
    }

    private List<Integer> nodesOf(List<Need> needs) {
      List<Integer> nodes = new ArrayList<>();
      needs.forEach(need -> nodes.add(nodeOf(need)));
      return nodes;
    }

    private int newNode(Shape shape, double ownFrequency) {
      int node = thresholds.length();
      thresholds.append(shape.count);
      shape.parts.forEach(parts::append);
      firstParts.append(parts.length());
      int[] most = shape.steps.stream().mapToInt(step -> step).toArray();
      steps.add(most.length == 0 ? null : new Steps(most, shape.ordered));
      List<Integer> rarest = new ArrayList<>(shape.parts);
      rarest.sort(Comparator.comparing(frequencies::get));
      double frequency = ownFrequency;
      for (int i = 0; i <= rarest.size() - shape.count; i++) {
        watch(rarest.get(i), node);
        frequency += frequencies.get(rarest.get(i));
      }
      // Each further part that it takes makes it rarer.
      frequencies.add(Math.scalb(frequency, 4 * (1 - shape.count)));
      return node;
    }

    private void watch(int node, int watcher) {
      watched.append(node);
      watchers.append(watcher);
    }
  }
}
