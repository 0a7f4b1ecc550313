package org.gramsieve.match.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.util.automaton.Automaton;
import org.gramsieve.match.expression.Expression.Assertion;
import org.gramsieve.match.expression.Nfa.Edge;
import org.gramsieve.match.expression.Nfa.State;
import org.jspecify.annotations.Nullable;

/**
 * Turns an {@link Nfa} into a Lucene {@link Automaton}, which has neither assertions nor edges that
 * read nothing.
 *
 * <p>The automaton reads the {@link Neighbour} before a match, the match's symbols, and the
 * neighbour after it; neighbours are numbered from the alphabet's size on. A state from which an
 * assertion can be reached without reading is copied for each neighbour that may have led to it.
 * The next symbol gives the other neighbour, so each assertion is decided here, and none while
 * searching.
 */
final class NfaFlattener {
  /** Limits the time of the conversion, in edges followed and transitions made. */
  private static final int MAX_STEPS = 1_000_000;

  /** A state of the automaton. Its neighbour is null if no assertion ahead of it asks. */
  private record Node(State state, @Nullable Neighbour before) {}

  /** Those symbols of a label that are one kind of neighbour, or all of them for null. */
  private record Reading(CodePointSet label, @Nullable Neighbour kind) {}

  private final Nfa nfa;
  private final Alphabet alphabet;
  private final Neighbour @Nullable [] kinds;
  private final Automaton automaton = new Automaton();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Deque<Node> pending = new ArrayDeque<>();
  private final Map<State, Boolean> reachesAssertion = new HashMap<>();
  private final Map<Reading, int[]> symbols = new HashMap<>();
  private final int initial = automaton.createState();
  private final int accepted = automaton.createState();
  private int steps;

  /**
   * Prepares a conversion.
   *
   * @param kinds what kind of neighbour each symbol is; null if there are no assertions
   */
  NfaFlattener(Nfa nfa, Alphabet alphabet, Neighbour @Nullable [] kinds) {
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.kinds = kinds;
  }

  Automaton flatten() {
    automaton.setAccept(accepted, true);
    for (Neighbour before : Neighbour.ALL) {
      int first = number(new Node(nfa.start, reachesAssertion(nfa.start) ? before : null));
      automaton.addTransition(initial, first, alphabet.size() + before.number);
    }
    while (!pending.isEmpty()) {
      Node node = pending.remove();
      Neighbour before = node.before;
      if (before == null) {
        leave(node, closure(node.state, assertion -> false), null);
      } else {
        for (Neighbour after : Neighbour.ALL) {
          leave(node, closure(node.state, assertion -> assertion.holds(before, after)), after);
        }
      }
    }
    automaton.finishState();
    return automaton;
  }

  /** Adds a node's transitions for one neighbour after it, or for all of them if that is null. */
  private void leave(Node node, List<State> closure, @Nullable Neighbour after) {
    int source = number(node);
    for (State state : closure) {
      if (state.equals(nfa.accept)) {
        int first = alphabet.size() + (after == null ? 0 : after.number);
        automaton.addTransition(
            source, accepted, first, after == null ? first + Neighbour.ALL.size() - 1 : first);
      }
      for (Edge edge = state.edges; edge != null; edge = edge.next()) {
        CodePointSet label = edge.label();
        if (label == null) {
          continue;
        }
        if (!reachesAssertion(edge.target())) {
          addTransitions(source, new Reading(label, after), new Node(edge.target(), null));
          continue;
        }
        for (Neighbour kind : after == null ? Neighbour.CHARACTERS : List.of(after)) {
          addTransitions(source, new Reading(label, kind), new Node(edge.target(), kind));
        }
      }
    }
  }

  /** Adds one transition for each run of consecutive symbols. */
  private void addTransitions(int source, Reading reading, Node target) {
    int[] read = symbols.computeIfAbsent(reading, this::symbolsOf);
    for (int first = 0, last = 0; last < read.length; last++) {
      if (last + 1 == read.length || read[last + 1] != read[last] + 1) {
        automaton.addTransition(source, number(target), read[first], read[last]);
        first = last + 1;
        step();
      }
    }
  }

  private int[] symbolsOf(Reading reading) {
    int[] all = alphabet.symbolsOf(reading.label);
    Neighbour[] kindOf = kinds;
    return reading.kind == null || kindOf == null
        ? all
        : Arrays.stream(all).filter(symbol -> kindOf[symbol] == reading.kind).toArray();
  }

  private int number(Node node) {
    return numbers.computeIfAbsent(
        node,
        fresh -> {
          pending.add(fresh);
          return automaton.createState();
        });
  }

  private boolean reachesAssertion(State state) {
    return kinds != null
        && reachesAssertion.computeIfAbsent(
            state,
            from -> closure(from, assertion -> false).stream().anyMatch(NfaFlattener::asserts));
  }

  private static boolean asserts(State state) {
    for (Edge edge = state.edges; edge != null; edge = edge.next()) {
      if (edge.assertion() != null) {
        return true;
      }
    }
    return false;
  }

  /** Returns the states that can be reached without reading, past the assertions that hold. */
  private List<State> closure(State from, Predicate<Assertion> holds) {
    List<State> reached = new ArrayList<>(List.of(from));
    Set<State> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      for (Edge edge = reached.get(i).edges; edge != null; edge = edge.next()) {
        step();
        Assertion assertion = edge.assertion();
        if (edge.label() == null
            && (assertion == null || holds.test(assertion))
            && seen.add(edge.target())) {
          reached.add(edge.target());
        }
      }
    }
    return reached;
  }

  private void step() {
    if (++steps > MAX_STEPS) {
      throw Dfa.tooLarge(null);
    }
  }
}
