package org.gramsieve.match.expression;

import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/**
 * Finds the leftmost, longest matches of an automaton in one pass over one value.
 *
 * <p>Trying each start in turn is quadratic when attempts read far and fail, as with {@code a*b|a}.
 * Here the attempts from all starts run side by side, in order of their starts. When one accepts,
 * it overrules all that started later, and what those found. Of two that reach the same state only
 * the earlier goes on, since it would overrule the other at any later match. So there is at most
 * one attempt for each state, and no byte is read twice.
 */
final class LeftmostLongest {
  private final Dfa dfa;
  private final Landmarks.Cursor landmarks;
  private final Checkpoint checkpoint;

  /** For each state, the byte at which an attempt last reached it. */
  private final int[] reachedAt;

  /** The state and the start of each attempt under way. */
  private int[] attempts = new int[16];

  private int attemptsEnd;

  /** The start and the end of each match that an attempt under way may still overrule. */
  private int[] matches = new int[16];

  private int matchesEnd;

  LeftmostLongest(Dfa dfa, Landmarks landmarks, Checkpoint checkpoint) {
    this.dfa = dfa;
    this.landmarks = landmarks.cursor(checkpoint);
    this.checkpoint = checkpoint;
    reachedAt = new int[dfa.stateCount()];
  }

  /** Reports the matches that are not empty, in order. */
  void find(Slice value, TextMatcher.HitSink sink) {
    byte[] bytes = value.bytes;
    landmarks.reset();
    int at = landmarks.skip(bytes, value.from, value.to);
    while (at < value.to) {
      int next = Alphabet.after(bytes, at, value.to);
      checkpoint.spend(4 + attemptsEnd);
      advance(value, at, next);
      at = next;
      if (attemptsEnd == 0) {
        report(sink);
        if (at >= landmarks.busyUntil()) {
          at = landmarks.skip(bytes, at, value.to);
        }
      }
    }
    report(sink);
  }

  /** Starts an attempt at {@code at}, and takes all attempts on to {@code next}. */
  private void advance(Slice value, int at, int next) {
    int symbol = dfa.alphabet.symbolAt(value.bytes, at, value.to);
    if (attemptsEnd + 2 > attempts.length) {
      attempts = ArrayUtil.grow(attempts, attemptsEnd + 2);
    }
    attempts[attemptsEnd++] = dfa.start(dfa.before(value, at));
    attempts[attemptsEnd++] = at;
    int kept = 0;
    for (int i = 0; i < attemptsEnd; i += 2) {
      int state = dfa.step(attempts[i], symbol);
      int start = attempts[i + 1];
      if (state != Dfa.DEAD && reachedAt[state] != next) {
        reachedAt[state] = next;
        attempts[kept++] = state;
        attempts[kept++] = start;
        if (dfa.accepts(dfa.acceptMask(state), value, next)) {
          accept(start, next);
          break;
        }
      }
    }
    attemptsEnd = kept;
  }

  private void accept(int start, int end) {
    while (matchesEnd > 0 && matches[matchesEnd - 2] >= start) {
      matchesEnd -= 2;
    }
    matches = ArrayUtil.grow(matches, matchesEnd + 2);
    matches[matchesEnd++] = start;
    matches[matchesEnd++] = end;
  }

  private void report(TextMatcher.HitSink sink) {
    for (int i = 0; i < matchesEnd; i += 2) {
      checkpoint.spend(20);
      sink.accept(matches[i], matches[i + 1], 0, 0);
    }
    matchesEnd = 0;
  }
}
