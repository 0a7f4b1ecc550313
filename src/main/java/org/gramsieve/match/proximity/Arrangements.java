package org.gramsieve.match.proximity;

import java.util.BitSet;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.Internal;
import org.gramsieve.match.proximity.LayoutGraph.State;
import org.gramsieve.match.proximity.LayoutGraph.Step;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * All the ways in which the occurrences in one value can stand as a {@link Layout} asks.
 *
 * <p>There can be exponentially many, so they are never listed. A pass forward through the {@link
 * LayoutGraph} notes, for each state, the {@link Edges} at which the next occurrence may start. A
 * pass backward notes those at which the previous one may end. An occurrence belongs to an
 * arrangement if it leads from the first kind of edge to the second. Nothing is chosen greedily, so
 * none is missed, and each step of the graph looks once at each occurrence of its pattern.
 */
@Internal
public final class Arrangements {
  /** The most bits for all states and edges, which is 128 MB. */
  private static final long MAX_BITS = 1L << 30;

  private final List<State> states;
  private final Edges edges;
  private final Checkpoint checkpoint;

  /** For each state, where the next occurrence may start; null if the state is never reached. */
  private final @Nullable FixedBitSet[] mayStart;

  /** Arranges the first so many occurrences of each pattern in a text. Each has some. */
  public Arrangements(
      LayoutGraph graph, byte[] text, Stretches[] found, int most, Checkpoint checkpoint) {
    this.states = graph.states;
    this.edges = new Edges(text, found, most);
    this.checkpoint = checkpoint;
    if ((long) states.size() * edges.count() > MAX_BITS) {
      throw Stretches.tooMany();
    }
    mayStart = new FixedBitSet[states.size()];
    mayStart[0] = everyEdge();
    for (int state = 1; state < states.size(); state++) {
      FixedBitSet ends = endsOnEntering(states.get(state));
      mayStart[state] = ends == null ? null : after(ends, states.get(state).within());
    }
  }

  /** Returns whether there is an arrangement. */
  public boolean exist() {
    return mayStart[states.size() - 1] != null;
  }

  private @Nullable FixedBitSet endsOnEntering(State state) {
    FixedBitSet reached = null;
    for (Step step : state.entries()) {
      FixedBitSet open = mayStart[step.from()];
      if (open != null) {
        reached = reached == null ? new FixedBitSet(edges.count()) : reached;
        cross(open, edges.starts[step.pattern()], edges.ends[step.pattern()], reached);
      }
    }
    return reached == null || reached.scanIsEmpty() ? null : reached;
  }

  /** Of the occurrences that have one edge in a set, adds the other edge to a second set. */
  private void cross(FixedBitSet some, int[] near, int[] far, FixedBitSet into) {
    checkpoint.spend(near.length);
    long[] from = some.getBits();
    long[] to = into.getBits();
    // Neighbours mostly share a word, which is written back only when the next one is another.
    int word = 0;
    long bits = 0;
    for (int i = 0; i < near.length; i++) {
      if (far[i] >> 6 != word) {
        to[word] |= bits;
        word = far[i] >> 6;
        bits = 0;
      }
      bits |= ((from[near[i] >> 6] >>> near[i]) & 1) << far[i];
    }
    to[word] |= bits;
  }

  /** Returns, for each pattern, the indexes of its occurrences that belong to an arrangement. */
  public BitSet[] members() {
    BitSet[] members = new BitSet[edges.starts.length];
    for (int pattern = 0; pattern < members.length; pattern++) {
      members[pattern] = new BitSet();
    }
    // For each state, the starts of the occurrences with which an arrangement goes on from it.
    @Nullable FixedBitSet[] goOn = new FixedBitSet[states.size()];
    goOn[states.size() - 1] = everyEdge();
    for (int state = states.size() - 1; state > 0; state--) {
      FixedBitSet starts = goOn[state];
      if (starts != null) {
        goOn[state] = null;
        FixedBitSet mayEnd = before(starts, states.get(state).within());
        for (Step step : states.get(state).entries()) {
          stepBack(step, mayEnd, goOn, members[step.pattern()]);
        }
      }
    }
    return members;
  }

  private void stepBack(
      Step step, FixedBitSet mayEnd, @Nullable FixedBitSet[] goOn, BitSet members) {
    FixedBitSet open = mayStart[step.from()];
    if (open == null) {
      return;
    }
    int[] starts = edges.starts[step.pattern()];
    int[] ends = edges.ends[step.pattern()];
    FixedBitSet taken = goOn[step.from()];
    taken = taken == null ? new FixedBitSet(edges.count()) : taken;
    cross(mayEnd, ends, starts, taken);
    taken.and(open);
    goOn[step.from()] = taken.scanIsEmpty() ? null : taken;
    for (int i = members.nextClearBit(0); i < starts.length; i = members.nextClearBit(i + 1)) {
      if (open.get(starts[i]) && mayEnd.get(ends[i])) {
        members.set(i);
      }
    }
  }

  private FixedBitSet everyEdge() {
    FixedBitSet all = new FixedBitSet(edges.count());
    all.set(0, edges.count());
    return all;
  }

  /** Adds to some edges those that follow one by at most so many code points, and returns them. */
  private FixedBitSet after(FixedBitSet some, int within) {
    checkpoint.spend(edges.count());
    long limit = -1;
    for (int edge = 0; edge < edges.count(); edge++) {
      if (some.get(edge)) {
        limit = (long) edges.codePoints[edge] + within;
      } else if (edges.codePoints[edge] <= limit) {
        some.set(edge);
      }
    }
    return some;
  }

  /** As {@link #after}, towards the start of the text. */
  private FixedBitSet before(FixedBitSet some, int within) {
    checkpoint.spend(edges.count());
    int limit = Integer.MAX_VALUE;
    for (int edge = edges.count() - 1; edge >= 0; edge--) {
      if (some.get(edge)) {
        limit = edges.codePoints[edge] - within;
      } else if (edges.codePoints[edge] >= limit) {
        some.set(edge);
      }
    }
    return some;
  }

  /** Receives what is left of a pattern's occurrences where those of others overlap them. */
  @FunctionalInterface
  @Internal
  public interface RestSink {
    /** Takes some bytes, and whether the pattern's occurrences run on before and after them. */
    void accept(int pattern, int startByte, int endByte, boolean cutBefore, boolean cutAfter);
  }

  /** Reports the stretches that only one pattern covers, next to some that it shares. */
  public void restsOfOverlaps(RestSink sink) {
    int[] coverers = new int[edges.count()];
    for (int pattern = 0; pattern < edges.starts.length; pattern++) {
      boolean[] covered = edges.coveredBy(pattern);
      for (int edge = 0; edge < covered.length; edge++) {
        coverers[edge] += covered[edge] ? 1 : 0;
      }
    }
    for (int pattern = 0; pattern < edges.starts.length; pattern++) {
      checkpoint.spend(4L * edges.count());
      boolean[] covered = edges.coveredBy(pattern);
      // Nothing covers the text after the last edge, so each stretch ends by then.
      for (int from = 0, to = 0; from < covered.length; from = ++to) {
        while (covered[to] && coverers[to] == 1) {
          to++;
        }
        boolean cutBefore = from > 0 && covered[from - 1];
        if (to > from && (cutBefore || covered[to])) {
          sink.accept(pattern, edges.bytes[from], edges.bytes[to], cutBefore, covered[to]);
        }
      }
    }
  }
}
