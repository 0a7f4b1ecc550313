package org.gramsieve.match.proximity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gramsieve.match.Internal;

/**
 * A {@link Layout} as an automaton that reads occurrences from left to right. A state says which
 * members have been placed, and how far off the next may be. Steps lead to later states only, from
 * the first to the last.
 *
 * <p>A group in order needs a state for each member. One in any order needs a state for each subset
 * of them, which is far fewer than their orders. Equal members are counted and not told apart.
 */
@Internal
public final class LayoutGraph {
  /**
   * Enough for eight different members in any order. Time grows with the states, and {@code
   * bench/run costly --sieve} shows how much.
   */
  private static final int MAX_STATES = 1 << 8;

  /** Reading an occurrence of a pattern in some state. */
  record Step(int from, int pattern) {}

  /** The steps that lead to a state, and the most code points before the next occurrence. */
  record State(List<Step> entries, int within) {}

  final List<State> states = new ArrayList<>();

  /**
   * Compiles a layout.
   *
   * @throws IllegalArgumentException if it has too many orders
   */
  public LayoutGraph(Layout layout) {
    int first = add(List.of(), Layout.ANY_DISTANCE);
    add(place(layout, first), Layout.ANY_DISTANCE);
  }

  /** Adds the states inside a layout, and returns the steps that finish it. */
  private List<Step> place(Layout layout, int from) {
    if (layout instanceof Layout.Group group) {
      return group.inOrder() ? placeInOrder(group, from) : placeInAnyOrder(group, from);
    }
    return List.of(new Step(from, ((Layout.Single) layout).pattern()));
  }

  private List<Step> placeInOrder(Layout.Group group, int from) {
    List<Step> last = place(group.members().get(0), from);
    for (Layout member : group.members().subList(1, group.members().size())) {
      last = place(member, add(last, group.within()));
    }
    return last;
  }

  /** A subset is a number with a digit for each distinct member: how many of it are placed. */
  private List<Step> placeInAnyOrder(Layout.Group group, int from) {
    List<Layout> members = group.members().stream().distinct().toList();
    int[] units = new int[members.size() + 1];
    units[0] = 1;
    for (int m = 0; m < members.size(); m++) {
      units[m + 1] = units[m] * (1 + Collections.frequency(group.members(), members.get(m)));
      checkSize(units[m + 1]);
    }
    int[] stateOfSubset = new int[units[members.size()]];
    stateOfSubset[0] = from;
    for (int subset = 1; ; subset++) {
      List<Step> entries = new ArrayList<>();
      for (int m = 0; m < members.size(); m++) {
        if (subset % units[m + 1] >= units[m]) {
          entries.addAll(place(members.get(m), stateOfSubset[subset - units[m]]));
        }
      }
      if (subset == stateOfSubset.length - 1) {
        return entries;
      }
      stateOfSubset[subset] = add(entries, group.within());
    }
  }

  private int add(List<Step> entries, int within) {
    checkSize(states.size() + 1);
    states.add(new State(entries, within));
    return states.size() - 1;
  }

  private static void checkSize(int states) {
    if (states > MAX_STATES) {
      throw new IllegalArgumentException(
          "the parts can stand in too many orders: the limit is 8 different parts in any order,"
              + " and fewer if they have parts themselves; ask for them in order, give fewer, or"
              + " make one list of keywords with a minimum of matches");
    }
  }

  /** Returns a bound on the heap that the graph of a layout of so many occurrences holds. */
  public static long maxBytes(int singles) {
    // Each single is in at most half of the subsets, and a step takes up to 32 bytes.
    long states = Math.min(MAX_STATES, 1L << Math.min(singles, Integer.SIZE));
    return states * (128 + 16L * singles);
  }
}
