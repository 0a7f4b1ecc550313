package org.gramsieve.match.verify;

import java.util.function.IntPredicate;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.TextMatcher.HitSink;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Checks the windows around piece hits, for any pattern: by {@link LandauVishkin}, or by a {@link
 * WeightedTable} if rules of a cost table apply or digits are exact. It serves one thread.
 *
 * <p>A window is a range of bytes of a slice, and may begin or end inside a code point. If a piece
 * that stands {@code b} bytes into the pattern is found at byte {@code p}, then its window runs
 * from {@code p - b - byteGrowth} to {@code p - b + byteLength + byteGrowth}. A wider one does no
 * harm.
 */
@Internal
public final class WindowChecker {
  /** The cost of a window without a match. */
  public static final long NO_MATCH = Long.MAX_VALUE;

  /** A long window is taken in chunks of at least this size, so that memory stays small. */
  private static final int CHUNK_BYTES = 1 << 14;

  private final Span span;
  private final StretchRule rule;
  private final Checkpoint checkpoint;
  private final Window window;
  private final IntPredicate isEdge;
  private final Solvers solvers;
  private final Distances.Listener keepClosest = this::keepClosest;
  private @Nullable OccurrencePicker picker;
  private long closest;
  private boolean anyWillDo;

  /** The least cost of an end at which the rule needs to know the match's start. */
  private long undecided;

  /** Creates a checker for occurrences with these edges. */
  public WindowChecker(Span span, Checkpoint checkpoint) {
    this(span, StretchRule.NONE, checkpoint);
  }

  /** Creates a checker for occurrences with these edges that also keep a rule. */
  public WindowChecker(Span span, StretchRule rule, Checkpoint checkpoint) {
    this.span = span;
    this.rule = rule;
    this.checkpoint = checkpoint;
    this.window = new Window(span, rule);
    this.isEdge = window::isEdge;
    this.solvers = new Solvers(checkpoint);
  }

  /**
   * Returns the cost of the closest match in a window, or {@link #NO_MATCH}.
   *
   * @param budget the most that is of interest: at most the pattern's own budget
   * @param anyWillDo whether the cost of any match will do
   */
  public long closest(
      FuzzyPattern pattern, Slice text, int from, int to, long budget, boolean anyWillDo) {
    this.closest = NO_MATCH;
    this.anyWillDo = anyWillDo;
    if (pattern.minLength() == 0) {
      // The empty stretch is affordable but is no match. Only the picker tells it from the others.
      return closestPicked(pattern, text, from, to, budget);
    }
    if (!mayHoldMatch(pattern, text, from, to)) {
      return NO_MATCH;
    }
    long step = chunkBytes(pattern);
    long left = budget;
    undecided = NO_MATCH;
    Distances.Listener listener =
        window.limitsTypos(pattern)
            ? (end, cost, most) -> keepIfAllowed(pattern, end, cost, most)
            : keepClosest;
    for (long chunk = from; chunk < to && left >= 0; chunk += step) {
      solveChunk(pattern, text, from, chunk, Math.min(to, chunk + step), left, listener);
      if (closest != NO_MATCH) {
        left = anyWillDo ? -1 : closest - 1;
      }
    }
    // Only the picker works out starts.
    return undecided < closest ? closestPicked(pattern, text, from, to, budget) : closest;
  }

  /**
   * A match lies between the shortest and the longest stretch that can end here. Mostly the rule
   * says the same of those two, and so of the match.
   */
  private long keepIfAllowed(FuzzyPattern pattern, int end, long cost, long budget) {
    if (!window.isEdge(end)) {
      return budget;
    }
    if (cost == 0 || window.mayBeTypo(pattern, Math.max(0, end - pattern.minLength()), end)) {
      return keepClosest(end, cost, budget);
    }
    if (window.mayBeTypo(pattern, Math.max(0, end - pattern.maxLength()), end)) {
      undecided = Math.min(undecided, cost);
    }
    return budget;
  }

  private long closestPicked(FuzzyPattern pattern, Slice text, int from, int to, long budget) {
    long[] least = {NO_MATCH};
    occurrences(
        pattern, text, from, to, 0, (start, end, cost, id) -> least[0] = Math.min(least[0], cost));
    return least[0] <= budget ? least[0] : NO_MATCH;
  }

  private long keepClosest(int end, long cost, long budget) {
    if (!window.isEdge(end)) {
      return budget;
    }
    closest = cost;
    return anyWillDo ? -1 : cost - 1;
  }

  /**
   * Reports the occurrences in a window. They compete for their place, so windows of one pattern
   * that share text must be merged into one.
   *
   * @param id what the sink is told the pattern is
   */
  public void occurrences(
      FuzzyPattern pattern, Slice text, int from, int to, int id, HitSink sink) {
    if (!mayHoldMatch(pattern, text, from, to)) {
      return;
    }
    if (picker == null) {
      picker = new OccurrencePicker(span, rule, checkpoint);
    }
    long step = chunkBytes(pattern);
    if (to - from <= step) {
      picker.pick(pattern, text, from, to, id, sink);
      return;
    }
    // The picker holds all of its window, so give it only runs of chunks in which matches end.
    long runStart = -1;
    anyWillDo = true;
    for (long chunk = from; chunk < to + step; chunk += step) {
      closest = NO_MATCH;
      if (chunk < to) {
        solveChunk(
            pattern, text, from, chunk, Math.min(to, chunk + step), pattern.budget(), keepClosest);
      }
      if (closest != NO_MATCH && runStart < 0) {
        runStart = Math.max(from, chunk - pattern.maxByteLength());
      } else if (closest == NO_MATCH && runStart >= 0) {
        picker.pick(pattern, text, (int) runStart, (int) Math.min(to, chunk), id, sink);
        runStart = -1;
      }
    }
  }

  private boolean mayHoldMatch(FuzzyPattern pattern, Slice text, int from, int to) {
    return to - from >= pattern.minLength()
        && (span != Span.VALUE
            || (from == text.from && to == text.to && to - from <= pattern.maxByteLength()));
  }

  /** Finds the matches that end in a chunk, and maybe some that end just before it. */
  private void solveChunk(
      FuzzyPattern pattern,
      Slice text,
      int windowStart,
      long chunkStart,
      long chunkEnd,
      long budget,
      Distances.Listener listener) {
    window.decode(
        text, (int) Math.max(windowStart, chunkStart - pattern.maxByteLength()), (int) chunkEnd);
    checkpoint.spend(window.length);
    IntPredicate mayStart = rule.exactStart() == 0 ? isEdge : at -> window.mayStart(pattern, at);
    solvers
        .load(pattern, window.codePoints, window.length)
        .solve(0, window.length, mayStart, window.length, budget, listener);
  }

  private static long chunkBytes(FuzzyPattern pattern) {
    return Math.max(CHUNK_BYTES, 4L * pattern.maxByteLength());
  }
}
