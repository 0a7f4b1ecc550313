package org.gramsieve.match.expression;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.lucene.util.automaton.Automaton;
import org.gramsieve.match.expression.Expression.Assertion;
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

  /** A state, compared by identity. */
  static final class State {
    @Nullable Edge edges;
  }

  /**
   * One of a linked list of edges. One without a label reads nothing, and can be taken only where
   * its assertion holds, if it has one.
   */
  record Edge(
      @Nullable CodePointSet label,
      @Nullable Assertion assertion,
      State target,
      @Nullable Edge next) {}

  final State start = new State();
  final State accept = new State();
  private final Set<CodePointSet> labels = new LinkedHashSet<>();
  private int edgeCount;

  Nfa(Expression expression) {
    connect(start, expression, accept);
  }

  /** Returns the sets that an alphabet must tell apart. */
  Set<CodePointSet> labels() {
    return labels;
  }

  /**
   * Adds the paths that read an expression. It adds no edge into {@code from} or out of {@code to},
   * so the options of a choice can share those two states without running into each other.
   */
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
    } else if (expression instanceof Assertion assertion) {
      add(from, new Edge(null, assertion, to, from.edges));
      labels.add(Neighbour.LETTERS);
      labels.add(Neighbour.SPACED_LETTERS);
      if (assertion == Assertion.BETWEEN_LETTERS) {
        labels.add(Neighbour.DIGITS); // the others treat digits and letters alike
      }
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
    add(from, new Edge(label, null, to, from.edges));
    if (label != null) {
      labels.add(label);
    }
  }

  private void add(State from, Edge edge) {
    if (++edgeCount > MAX_EDGES) {
      throw Dfa.tooLarge(null);
    }
    from.edges = edge;
  }
}
