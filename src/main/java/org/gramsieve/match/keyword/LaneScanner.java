package org.gramsieve.match.keyword;

import org.gramsieve.match.Internal;
import org.gramsieve.match.keyword.AhoCorasick.Listener;
import org.gramsieve.match.text.Checkpoint;

/**
 * Runs an {@link AhoCorasick} automaton over four stretches of a text at once, for one thread. Each
 * step of a walk waits for a load from the table, and four walks keep four loads under way.
 *
 * <p>All lanes but the first start without their past, and so miss the needles that begin before
 * them. The true walk is therefore carried on into each lane until it reaches the same state as the
 * lane did, which as a rule takes a few bytes.
 */
@Internal
public final class LaneScanner {
  private static final int LANES = 4;
  private static final int MIN_LANE_BYTES = 12;
  private static final int MAX_LANE_BYTES = 512;
  private static final int STOPPED = -1;

  /** A note is an offset into the lanes, and the state of each lane after the byte there. */
  private static final int NOTE_INTS = 1 + LANES;

  private final AhoCorasick automaton;
  private int[] notes = new int[0];

  public LaneScanner(AhoCorasick automaton) {
    this.automaton = automaton;
  }

  /**
   * Reports, in order, the longest needle at each byte where any ends; {@link
   * AhoCorasick#nextSuffix} leads to the others. Returns false if the listener stopped the scan.
   */
  public boolean scan(byte[] text, int from, int to, Checkpoint checkpoint, Listener listener) {
    int state = AhoCorasick.START;
    int at = from;
    while (to - at >= LANES * MIN_LANE_BYTES) {
      int laneBytes = Math.min((to - at) / LANES, MAX_LANE_BYTES);
      checkpoint.spend(2L * LANES * laneBytes);
      if (notes.length < (laneBytes + 1) * NOTE_INTS) {
        notes = new int[Math.max(laneBytes + 1, 2 * notes.length / NOTE_INTS) * NOTE_INTS];
      }
      int last =
          automaton.isDense()
              ? walkTable(text, at, laneBytes, state)
              : walk(text, at, laneBytes, state);
      for (int lane = 0; lane < LANES; lane++, at += laneBytes) {
        state = report(text, at, laneBytes, lane, last, state, listener);
        if (state == STOPPED) {
          return false;
        }
      }
    }
    while (at < to) {
      state = automaton.step(state, text[at++]);
      if (!tell(state, at, listener)) {
        return false;
      }
    }
    return true;
  }

  /** Notes each step at which a needle ends, then the final states. Returns where those stand. */
  private int walk(byte[] text, int from, int laneBytes, int state) {
    AhoCorasick automaton = this.automaton;
    int[] notes = this.notes;
    int noted = 0;
    int a = state;
    int b = AhoCorasick.START;
    int c = AhoCorasick.START;
    int d = AhoCorasick.START;
    for (int i = 0; i < laneBytes; i++) {
      a = automaton.step(a, text[from + i]);
      b = automaton.step(b, text[from + laneBytes + i]);
      c = automaton.step(c, text[from + 2 * laneBytes + i]);
      d = automaton.step(d, text[from + 3 * laneBytes + i]);
      if (AhoCorasick.endsNeedle(a | b | c | d)) {
        note(notes, noted, i, a, b, c, d);
        noted += NOTE_INTS;
      }
    }
    note(notes, noted, laneBytes, a, b, c, d);
    return noted;
  }

  /** As {@link #walk}, but without the calls into the trie, which cost the loop its registers. */
  private int walkTable(byte[] text, int from, int laneBytes, int state) {
    int[] table = automaton.table;
    int[] columns = automaton.columns;
    int[] notes = this.notes;
    int noted = 0;
    int a = state;
    int b = AhoCorasick.START;
    int c = AhoCorasick.START;
    int d = AhoCorasick.START;
    for (int i = 0; i < laneBytes; i++) {
      a = table[a + columns[text[from + i] & 0xFF]];
      b = table[b + columns[text[from + laneBytes + i] & 0xFF]];
      c = table[c + columns[text[from + 2 * laneBytes + i] & 0xFF]];
      d = table[d + columns[text[from + 3 * laneBytes + i] & 0xFF]];
      if (AhoCorasick.endsNeedle(a | b | c | d)) {
        note(notes, noted, i, a, b, c, d);
        noted += NOTE_INTS;
      }
    }
    note(notes, noted, laneBytes, a, b, c, d);
    return noted;
  }

  private static void note(int[] notes, int at, int offset, int a, int b, int c, int d) {
    notes[at] = offset;
    notes[at + 1] = a;
    notes[at + 2] = b;
    notes[at + 3] = c;
    notes[at + 4] = d;
  }

  /** Reports one lane's needles, given the true state before it, and returns the one after it. */
  private int report(
      byte[] text, int from, int laneBytes, int lane, int last, int state, Listener listener) {
    int walked = 0;
    for (int laneState = lane == 0 ? state : AhoCorasick.START; state != laneState; ) {
      if (walked == laneBytes) {
        return state;
      }
      byte next = text[from + walked++];
      state = automaton.step(state, next);
      laneState = automaton.step(laneState, next);
      if (!tell(state, from + walked, listener)) {
        return STOPPED;
      }
    }
    for (int note = 0; note < last; note += NOTE_INTS) {
      int offset = notes[note];
      if (offset >= walked && !tell(notes[note + 1 + lane], from + offset + 1, listener)) {
        return STOPPED;
      }
    }
    return notes[last + 1 + lane];
  }

  private boolean tell(int state, int endByte, Listener listener) {
    return !AhoCorasick.endsNeedle(state)
        || listener.found(automaton.longestNeedle(state), endByte);
  }
}
