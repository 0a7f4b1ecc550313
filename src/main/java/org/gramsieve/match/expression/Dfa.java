package org.gramsieve.match.expression;

import java.util.Arrays;
import org.apache.lucene.util.RamUsageEstimator;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.lucene.util.automaton.Transition;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/** An expression's deterministic automaton, as a table. It reads a match from its first byte. */
final class Dfa {
  static final int START = 0;
  static final int DEAD = -1;

  private static final int MAX_CELLS = 8_000_000;

  final Alphabet alphabet;
  private final int[] table;
  private final boolean[] accepts;

  /**
   * Compiles an expression.
   *
   * @throws IllegalArgumentException if the automaton would be too large
   */
  Dfa(Expression expression) {
    Nfa nfa = new Nfa(expression);
    alphabet = new Alphabet(nfa.labels());
    int width = alphabet.size();
    Automaton automaton;
    try {
      // Lucene allows ten states for each unit of work, and a state may fill a row of the table.
      int work = Math.min(3 * Operations.DEFAULT_DETERMINIZE_WORK_LIMIT, MAX_CELLS / 20 / width);
      automaton = Operations.determinize(nfa.toAutomaton(alphabet), work);
    } catch (TooComplexToDeterminizeException e) {
      throw tooLarge(e);
    }
    if ((long) automaton.getNumStates() * width > MAX_CELLS) {
      throw tooLarge(null);
    }
    accepts = new boolean[automaton.getNumStates()];
    table = new int[accepts.length * width];
    Arrays.fill(table, DEAD);
    Transition edge = new Transition();
    for (int state = 0; state < accepts.length; state++) {
      accepts[state] = automaton.isAccept(state);
      for (int left = automaton.initTransition(state, edge); left > 0; left--) {
        automaton.getNextTransition(edge);
        Arrays.fill(table, state * width + edge.min, state * width + edge.max + 1, edge.dest);
      }
    }
  }

  static IllegalArgumentException tooLarge(@Nullable Exception cause) {
    return new IllegalArgumentException(
        "the expression is too complex: its automaton would be too large; use smaller repeat"
            + " counts, fewer single-character wildcards after a * or .*, or a keywords query for"
            + " a long list of words",
        cause);
  }

  int stateCount() {
    return accepts.length;
  }

  /** Returns the state after a symbol, or {@link #DEAD}. */
  int step(int state, int symbol) {
    return table[state * alphabet.size() + symbol];
  }

  boolean accepts(int state) {
    return accepts[state];
  }

  /**
   * Returns the end of the shortest match that starts at {@code from} and ends at {@code leastEnd}
   * or later, or -1.
   */
  int matchEnd(byte[] bytes, int from, int leastEnd, int to, Checkpoint checkpoint) {
    int at = from;
    for (int state = START; state != DEAD; at = Alphabet.after(bytes, at, to)) {
      if (at >= leastEnd && accepts[state]) {
        return at;
      }
      if (at == to) {
        break;
      }
      state = step(state, alphabet.symbolAt(bytes, at, to));
      checkpoint.spend(3);
    }
    return -1;
  }

  long ramBytesUsed() {
    return alphabet.ramBytesUsed() + RamUsageEstimator.sizeOf(table) + accepts.length;
  }
}
