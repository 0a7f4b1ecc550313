package org.gramsieve.match.text;

import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The mechanisms that buy speed and change no result. They are always on, except while {@code
 * bench/run mechanisms} switches one off to measure what it buys.
 */
@Internal
public enum Mechanism {
  STAGGERED_PIECES,
  GRAM_SAMPLE,
  WU_MANBER,
  SHIFTED_HAMMING,
  SHORT_WINDOW,
  PIECE_TABLE,
  TEDDY,
  RAW_SCREEN;

  /** The benchmark sets this between queries, on the thread that runs them. */
  static @Nullable Mechanism switchedOff;

  /** Returns whether a query that is being compiled or planned may use this. */
  public boolean isOn() {
    return this != switchedOff;
  }
}
