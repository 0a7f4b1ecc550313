package org.gramsieve.match.expression;

import java.util.Arrays;
import org.apache.lucene.util.RamUsageEstimator;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.lucene.util.automaton.Transition;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * An expression's deterministic automaton, as a table. It reads a match from its first byte. If the
 * expression has assertions, the {@link Neighbour} before the match picks the start state, and the
 * one after it says whether a state accepts.
 */
final class Dfa {
  static final int DEAD = -1;

  /** Limits the table, which has a cell for each state and symbol. */
  private static final int MAX_CELLS = 8_000_000;

  /** The {@link #acceptMask} of a state that accepts whatever follows. */
  private static final int ALWAYS = 0b111111;

  final Alphabet alphabet;

  /** What kind of neighbour each symbol is; null if there are no assertions to ask. */
  private final Neighbour @Nullable [] kinds;

  private final int[] starts = new int[Neighbour.ALL.size()];
  private final int[] table;
  private final byte[] acceptMasks;

  /**
   * Compiles an expression.
   *
   * @throws IllegalArgumentException if the automaton would be too large
   */
  Dfa(Expression expression) {
    Nfa nfa = new Nfa(expression);
    alphabet = new Alphabet(nfa.labels());
    kinds =
        expression.hasAssertion()
            ? Arrays.stream(alphabet.examples()).mapToObj(Neighbour::of).toArray(Neighbour[]::new)
            : null;
    int width = alphabet.size();
    Automaton automaton;
    try {
      // Lucene gives up after about ten states for each unit of work. The second bound makes it do
      // so before the states' rows would take half of MAX_CELLS.
      int work = Math.min(3 * Operations.DEFAULT_DETERMINIZE_WORK_LIMIT, MAX_CELLS / 20 / width);
      automaton = Operations.determinize(new NfaFlattener(nfa, alphabet, kinds).flatten(), work);
    } catch (TooComplexToDeterminizeException e) {
      throw tooLarge(e);
    }
    if ((long) automaton.getNumStates() * width > MAX_CELLS) {
      throw tooLarge(null);
    }
    acceptMasks = new byte[automaton.getNumStates()];
    table = new int[acceptMasks.length * width];
    Arrays.fill(table, DEAD);
    Arrays.setAll(starts, before -> automaton.step(0, width + before));
    Transition edge = new Transition();
    for (int state = 1; state < acceptMasks.length; state++) {
      for (int left = automaton.initTransition(state, edge); left > 0; left--) {
        automaton.getNextTransition(edge);
        if (edge.min < width) {
          Arrays.fill(table, state * width + edge.min, state * width + edge.max + 1, edge.dest);
        } else {
          for (int after = edge.min - width; after <= edge.max - width; after++) {
            acceptMasks[state] |= (byte) (1 << after);
          }
        }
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
    return acceptMasks.length;
  }

  /** Returns the state after a symbol, or {@link #DEAD}. */
  int step(int state, int symbol) {
    return table[state * alphabet.size() + symbol];
  }

  /** Returns the state in which a match starts after this neighbour. */
  int start(Neighbour before) {
    return starts[before.number];
  }

  /** Returns what kind of neighbour a symbol is. */
  Neighbour kindOf(int symbol) {
    return kinds == null ? Neighbour.OTHER : kinds[symbol];
  }

  /** Returns how many kinds of neighbour this tells apart: the first so many. */
  int kindCount() {
    return kinds == null ? 1 : Neighbour.ALL.size();
  }

  /** Returns what stands before this byte. */
  Neighbour before(Slice text, int at) {
    if (kinds == null) {
      return Neighbour.OTHER;
    }
    if (at == text.from) {
      return text.cutBefore ? Neighbour.UNKNOWN : Neighbour.VALUE_EDGE;
    }
    return after(text, Utf8.back(text.bytes, at, 1, text.from));
  }

  private Neighbour after(Slice text, int at) {
    if (at == text.to) {
      return text.cutAfter ? Neighbour.UNKNOWN : Neighbour.VALUE_EDGE;
    }
    return kindOf(alphabet.symbolAt(text.bytes, at, text.to));
  }

  /** Returns a bit for each kind of neighbour before which a match may end in this state. */
  int acceptMask(int state) {
    return acceptMasks[state];
  }

  /** Returns whether a match ends before this byte, given its state's {@link #acceptMask}. */
  boolean accepts(int mask, Slice text, int at) {
    return mask != 0 && (mask == ALWAYS || (mask & (1 << after(text, at).number)) != 0);
  }

  /** Returns whether it matches the empty string at some place in a value that is not empty. */
  boolean mayMatchEmpty() {
    int edge = 1 << Neighbour.VALUE_EDGE.number;
    return (acceptMask(start(Neighbour.VALUE_EDGE)) & ~edge) != 0
        || Neighbour.CHARACTERS.stream().anyMatch(before -> acceptMask(start(before)) != 0);
  }

  /**
   * Returns the end of the shortest match that starts at {@code from} and ends at {@code leastEnd}
   * or later, or -1.
   */
  int matchEnd(Slice text, int from, int leastEnd, Checkpoint checkpoint) {
    int at = from;
    for (int state = start(before(text, from));
        state != DEAD;
        at = Alphabet.after(text.bytes, at, text.to)) {
      if (at >= leastEnd && accepts(acceptMasks[state], text, at)) {
        return at;
      }
      if (at == text.to) {
        break;
      }
      state = step(state, alphabet.symbolAt(text.bytes, at, text.to));
      checkpoint.spend(3);
    }
    return -1;
  }

  long ramBytesUsed() {
    return alphabet.ramBytesUsed() + RamUsageEstimator.sizeOf(table) + acceptMasks.length;
  }
}
