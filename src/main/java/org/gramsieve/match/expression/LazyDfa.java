package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.gramsieve.match.text.Checkpoint;

/**
 * Finds where the first match of a {@link Dfa} ends, wherever it starts, in one pass. For one
 * thread.
 *
 * <p>Each state stands for the states of all the matches under way. There can be exponentially many
 * of those, as for {@code error.{0,50}timeout}, so only the ones that the text leads to are made,
 * and they are forgotten when they fill their share of memory. A character costs one look-up, or at
 * worst one step for each state of the automaton.
 */
final class LazyDfa {
  private static final int UNKNOWN = 0;
  private static final int BYTES_BETWEEN_REPORTS = 1 << 12;

  /** What the objects that describe one state take, in ints. */
  private static final int STATE_OVERHEAD = 24;

  private final Dfa dfa;
  private final Landmarks.Cursor landmarks;
  private final Checkpoint checkpoint;
  private final int capacity;
  private final int width;

  /** The state with no match under way. A state is its row's offset, and the first row is spare. */
  private final int idle;

  private final List<IntsRef> members = new ArrayList<>();
  private final Map<IntsRef, Integer> states = new HashMap<>();

  /** The state after each state and symbol; negated if a match ends there. */
  private int[] table;

  private int used;

  /** Creates a search whose states take about {@code capacity} ints at most. */
  LazyDfa(Dfa dfa, Landmarks landmarks, int capacity, Checkpoint checkpoint) {
    this.dfa = dfa;
    this.landmarks = landmarks.cursor(checkpoint);
    this.checkpoint = checkpoint;
    this.capacity = capacity;
    width = dfa.alphabet.size();
    idle = width;
    table = new int[4 * width];
    stateOf(new IntsRef());
  }

  /**
   * Returns the first end, from {@code leastEnd} on, of a match within {@code bytes[from, to)} that
   * is not empty, or -1.
   */
  int matchEnd(byte[] bytes, int from, int leastEnd, int to) {
    Alphabet alphabet = dfa.alphabet;
    landmarks.reset();
    int state = idle;
    int busyUntil = from;
    for (int at = from; at < to; ) {
      if (at >= busyUntil && state == idle) {
        at = landmarks.skip(bytes, at, to);
        busyUntil = landmarks.busyUntil();
      }
      int begin = at;
      int stop = at + Math.min(to - at, BYTES_BETWEEN_REPORTS);
      while (at < stop && (at < busyUntil || state != idle)) {
        int symbol = alphabet.symbolAt(bytes, at, to);
        at = Alphabet.after(bytes, at, to);
        int next = table[state + symbol];
        if (next <= UNKNOWN) {
          next = next == UNKNOWN ? explore(state, symbol) : next;
          if (next < 0 && at >= leastEnd) {
            checkpoint.spend(2L * (at - begin));
            return at;
          }
          next = Math.abs(next);
        }
        state = next;
      }
      checkpoint.spend(2L * (at - begin));
    }
    return -1;
  }

  /** Works out an entry of the table. Afterwards only that entry and the idle state are valid. */
  private int explore(int state, int symbol) {
    IntsRef before = members.get(state / width - 1);
    checkpoint.spend(100 + 20L * before.length);
    int[] after = new int[before.length + 1];
    for (int i = 0; i < before.length; i++) {
      after[i] = dfa.step(before.ints[i], symbol);
    }
    after[before.length] = dfa.step(Dfa.START, symbol);
    Arrays.sort(after);
    int count = 0;
    boolean accepts = false;
    for (int member : after) {
      if (member != Dfa.DEAD && (count == 0 || member != after[count - 1])) {
        after[count++] = member;
        accepts |= dfa.accepts(member);
      }
    }
    boolean full = used > capacity;
    if (full) {
      Arrays.fill(table, UNKNOWN);
      members.clear();
      states.clear();
      used = 0;
      stateOf(new IntsRef());
    }
    int next = stateOf(new IntsRef(after, 0, count)) * (accepts ? -1 : 1);
    if (!full) {
      table[state + symbol] = next;
    }
    return next;
  }

  private int stateOf(IntsRef set) {
    Integer known = states.get(set);
    if (known != null) {
      return known;
    }
    members.add(set);
    int state = members.size() * width;
    states.put(set, state);
    table = ArrayUtil.grow(table, state + width);
    used += width + set.ints.length + STATE_OVERHEAD;
    return state;
  }
}
