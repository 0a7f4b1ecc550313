package org.gramsieve.match.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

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
  /** Marks an entry of the table that has not been worked out. No state has this number. */
  private static final int UNKNOWN = 0;

  private static final int BYTES_BETWEEN_REPORTS = 1 << 12;

  /** What the objects that describe one state take, in ints. */
  private static final int STATE_OVERHEAD = 24;

  /**
   * What a state stands for.
   *
   * @param attempts the automaton's states for the matches under way, sorted
   * @param before the neighbour that was last read, which picks the start of the next match
   * @param acceptMask the union of the attempts' {@link Dfa#acceptMask}s
   */
  private record Meaning(IntsRef attempts, Neighbour before, int acceptMask) {}

  private final Dfa dfa;
  private final Landmarks.Cursor landmarks;
  private final Checkpoint checkpoint;
  private final int capacity;
  private final int width;

  /**
   * The last of the idle states, in which no match is under way. They come first, one for each kind
   * of neighbour.
   */
  private final int lastIdle;

  private final List<Meaning> meanings = new ArrayList<>();
  private final Map<Meaning, Integer> states = new HashMap<>();

  /**
   * The state after each state and symbol; negated if a match may end there. A state's number is
   * the offset of its row, which saves a multiplication, and the row at 0 is unused.
   */
  private int[] table;

  /** About how many ints the states take. */
  private int used;

  /** Creates a search whose states take about {@code capacity} ints at most. */
  LazyDfa(Dfa dfa, Landmarks landmarks, int capacity, Checkpoint checkpoint) {
    this.dfa = dfa;
    this.landmarks = landmarks.cursor(checkpoint);
    this.checkpoint = checkpoint;
    this.capacity = capacity;
    width = dfa.alphabet.size();
    lastIdle = dfa.kindCount() * width;
    table = new int[4 * width];
    addIdleStates();
  }

  /**
   * Returns the first end, from {@code leastEnd} on, of a match that starts at {@code from} or
   * later and is not empty, or -1.
   */
  int matchEnd(Slice text, int from, int leastEnd) {
    Alphabet alphabet = dfa.alphabet;
    byte[] bytes = text.bytes;
    int to = text.to;
    landmarks.reset();
    int state = lastIdle;
    int busyUntil = from;
    for (int at = from; at < to; ) {
      if (at >= busyUntil && state <= lastIdle) {
        at = landmarks.skip(bytes, at, to);
        busyUntil = landmarks.busyUntil();
        state = (dfa.before(text, at).number + 1) * width;
      }
      int begin = at;
      int stop = at + Math.min(to - at, BYTES_BETWEEN_REPORTS);
      while (at < stop && (at < busyUntil || state > lastIdle)) {
        int symbol = alphabet.symbolAt(bytes, at, to);
        at = Alphabet.after(bytes, at, to);
        int next = table[state + symbol];
        if (next <= UNKNOWN) {
          next = next == UNKNOWN ? explore(state, symbol) : next;
          if (next < 0 && at >= leastEnd && dfa.accepts(meaningOf(-next).acceptMask, text, at)) {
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

  /**
   * Works out an entry of the table, and returns it. If memory is full, this first forgets all but
   * the idle states, so the caller must keep no other state's number.
   */
  private int explore(int state, int symbol) {
    Meaning known = meaningOf(state);
    IntsRef before = known.attempts;
    checkpoint.spend(100 + 20L * before.length);
    int[] after = new int[before.length + 1];
    for (int i = 0; i < before.length; i++) {
      after[i] = dfa.step(before.ints[i], symbol);
    }
    after[before.length] = dfa.step(dfa.start(known.before), symbol);
    Arrays.sort(after);
    int count = 0;
    int acceptMask = 0;
    for (int attempt : after) {
      if (attempt != Dfa.DEAD && (count == 0 || attempt != after[count - 1])) {
        after[count++] = attempt;
        acceptMask |= dfa.acceptMask(attempt);
      }
    }
    boolean full = used > capacity;
    if (full) {
      Arrays.fill(table, UNKNOWN);
      meanings.clear();
      states.clear();
      used = 0;
      addIdleStates();
    }
    Meaning reached = new Meaning(new IntsRef(after, 0, count), dfa.kindOf(symbol), acceptMask);
    int next = stateOf(reached) * (acceptMask != 0 ? -1 : 1);
    if (!full) {
      table[state + symbol] = next;
    }
    return next;
  }

  private void addIdleStates() {
    for (Neighbour before : Neighbour.ALL.subList(0, dfa.kindCount())) {
      stateOf(new Meaning(new IntsRef(), before, 0));
    }
  }

  private Meaning meaningOf(int state) {
    return meanings.get(state / width - 1);
  }

  private int stateOf(Meaning meaning) {
    Integer known = states.get(meaning);
    if (known != null) {
      return known;
    }
    meanings.add(meaning);
    int state = meanings.size() * width;
    states.put(meaning, state);
    table = ArrayUtil.grow(table, state + width);
    used += width + meaning.attempts.ints.length + STATE_OVERHEAD;
    return state;
  }
}
