package org.gramsieve.match.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.automaton.Automaton;
import org.gramsieve.match.expression.Expression.Choice;
import org.gramsieve.match.expression.Expression.Literal;
import org.gramsieve.match.expression.Expression.OneOf;
import org.gramsieve.match.expression.Expression.Repeat;
import org.gramsieve.match.spi.TextMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Thompson's automaton for an expression, on its way to a Lucene {@link Automaton}. Lucene's own
 * operations on automata copy their operands at every step and have no bound on size; this counts
 * each edge as it makes it, so that a huge repeat is refused before it takes any memory.
 */
final class Nfa {
  private static final int MAX_EDGES = 250_000;
  private static final int MAX_STEPS = 1_000_000;

  private static final class State {
    @Nullable Edge edges;
    int number = -1;
    int seenFrom = -1;
  }

  /** One of a list of edges. One without a label reads nothing. */
  private record Edge(@Nullable CodePointSet label, State target, @Nullable Edge next) {}

  private final State start = new State();
  private final State accept = new State();
  private final Set<CodePointSet> labels = new LinkedHashSet<>();
  private int edgeCount;

  Nfa(Expression expression) {
    connect(start, expression, accept);
  }

  /** Returns the sets that the edges read. */
  Set<CodePointSet> labels() {
    return labels;
  }

  /** Adds no edge into {@code from} or out of {@code to}, so the options of a choice share them. */
  private void connect(State from, Expression expression, State to) {
    if (expression instanceof Literal literal) {
      String text = literal.text();
      if (text.isEmpty()) {
        link(from, null, to);
      }
      for (int at = 0; at < text.length(); ) {
        int codePoint = text.codePointAt(at);
        at += Character.charCount(codePoint);
        State next = at == text.length() ? to : new State();
        link(from, CodePointSet.of(codePoint), next);
        from = next;
      }
    } else if (expression instanceof OneOf oneOf) {
      link(from, oneOf.set(), to);
    } else if (expression instanceof Choice choice) {
      for (Expression option : choice.options()) {
        connect(from, option, to);
      }
    } else if (expression instanceof Repeat repeat) {
      connectRepeat(from, repeat, to);
    } else {
      for (Expression item : expression.items()) {
        from = append(from, item);
      }
      link(from, null, to);
    }
  }

  private void connectRepeat(State from, Repeat repeat, State to) {
    boolean loops = repeat.max() == TextMatcher.UNBOUNDED;
    for (int done = 0; done < (loops ? repeat.min() - 1 : repeat.max()); done++) {
      if (done >= repeat.min()) {
        link(from, null, to);
      }
      from = append(from, repeat.body());
    }
    if (loops) {
      State loop = new State();
      link(from, null, loop);
      if (repeat.min() == 0) {
        connect(loop, repeat.body(), loop);
        from = loop;
      } else {
        from = append(loop, repeat.body());
        link(from, null, loop);
      }
    }
    link(from, null, to);
  }

  private State append(State from, Expression expression) {
    State next = new State();
    connect(from, expression, next);
    return next;
  }

  private void link(State from, @Nullable CodePointSet label, State to) {
    if (++edgeCount > MAX_EDGES) {
      throw Dfa.tooLarge(null);
    }
    from.edges = new Edge(label, to, from.edges);
    if (label != null) {
      labels.add(label);
    }
  }

  /** Returns the automaton over an alphabet's symbols, without the edges that read nothing. */
  Automaton toAutomaton(Alphabet alphabet) {
    Map<CodePointSet, int[]> symbols = new HashMap<>();
    Automaton automaton = new Automaton();
    List<State> numbered = new ArrayList<>(List.of(start));
    start.number = automaton.createState();
    Deque<State> reached = new ArrayDeque<>();
    int steps = 0;
    for (int source = 0; source < numbered.size(); source++) {
      reached.push(numbered.get(source));
      while (!reached.isEmpty()) {
        State state = reached.pop();
        if (state.seenFrom == source) {
          continue;
        }
        state.seenFrom = source;
        for (Edge edge = state.edges; edge != null; edge = edge.next()) {
          State target = edge.target();
          if (edge.label() == null) {
            reached.push(target);
          } else {
            if (target.number < 0) {
              target.number = automaton.createState();
              numbered.add(target);
            }
            int[] read = symbols.computeIfAbsent(edge.label(), alphabet::symbolsOf);
            steps += addTransitions(automaton, source, read, target.number);
          }
          if (++steps > MAX_STEPS) {
            throw Dfa.tooLarge(null);
          }
        }
      }
      automaton.setAccept(source, accept.seenFrom == source);
    }
    automaton.finishState();
    return automaton;
  }

  /** Adds a transition for each run of symbols, and returns how many there were. */
  private static int addTransitions(Automaton automaton, int source, int[] symbols, int target) {
    int runs = 0;
    for (int first = 0, last = 0; last < symbols.length; last++) {
      if (last + 1 == symbols.length || symbols[last + 1] != symbols[last] + 1) {
        automaton.addTransition(source, target, symbols[first], symbols[last]);
        first = last + 1;
        runs++;
      }
    }
    return runs;
  }
}
