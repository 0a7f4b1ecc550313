package org.gramsieve.match.approximate;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.exact.ExactMatcher;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.match.verify.WindowChecker;
import org.jspecify.annotations.Nullable;

/**
 * Matches one pattern within a budget of edits. {@link PieceWindows} finds the places worth a look,
 * {@link Myers} dismisses most of them if the pattern is short, and a {@link WindowChecker} decides
 * the rest.
 */
@Internal
public final class ApproximateMatcher implements TextMatcher {
  /** A long window is screened in chunks of this size, between which the search can be stopped. */
  private static final int SCREEN_BYTES = 1 << 10;

  private static final int MAX_NARROWER = 16;

  private final FuzzyPattern pattern;
  private final Span span;
  private final Function<Checkpoint, PieceHits> pieces;
  private final @Nullable Myers screen;

  /** Whether the screen's distance is the true one, so that a score needs no further check. */
  private final boolean screenDecides;

  private final double nanosPerByte;
  private final Map<Long, TextMatcher> narrower = new ConcurrentHashMap<>();

  private ApproximateMatcher(FuzzyPattern pattern, Span span) {
    this.pattern = pattern;
    this.span = span;
    this.pieces = PieceHits.compile(pattern);
    Metric metric = pattern.costs().metric();
    // No metric puts a stretch closer than plain edits with swaps do.
    boolean screens =
        pattern.length() <= Myers.MAX_CODE_POINTS && pattern.plainEdits() < pattern.length();
    this.screen = screens ? new Myers(pattern.codePoints(), metric == Metric.SWAP) : null;
    this.screenDecides =
        span == Span.ANY
            && pattern.hasUnitCosts()
            && (metric == Metric.EDIT || metric == Metric.SWAP);
    this.nanosPerByte = guessNanosPerByte();
  }

  /** Compiles a pattern, as an exact one if its budget buys no edit. */
  public static TextMatcher of(FuzzyPattern pattern, Span span) {
    return pattern.maxEdits() == 0
        ? new ExactMatcher(pattern.codePoints(), span)
        : new ApproximateMatcher(pattern, span);
  }

  @Override
  public Requirement requirement() {
    return new Requirement.Near(pattern);
  }

  @Override
  public int reach() {
    return span.reach(pattern.maxLength());
  }

  @Override
  public @Nullable TextMatcher narrowedTo(DoublePredicate wanted) {
    // Searching among the scores themselves is exact; inverting their formula in floats is not.
    long step = pattern.hasRules() ? 1 : EditCosts.ONE;
    long most = pattern.budget() / step;
    long low = -1;
    for (long high = most; low < high; ) {
      long middle = (low + high + 1) / 2;
      if (wanted.test(EditCosts.score(pattern.length(), middle * step))) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    if (low < 0 || low == most) {
      return low < 0 ? null : this;
    }
    if (narrower.size() > MAX_NARROWER) {
      narrower.clear();
    }
    return narrower.computeIfAbsent(
        low * step,
        budget -> of(new FuzzyPattern(pattern.codePoints(), budget, pattern.costs()), span));
  }

  @Override
  public double nanosPerByte() {
    return nanosPerByte;
  }

  private double guessNanosPerByte() {
    // The shorter the pieces, the more often they hit and the more of the text is checked.
    int count = pattern.maxEdits() + 1;
    double hits = count * Math.pow(0.1, Math.min(8, pattern.length() / (double) count));
    double checking = screen != null ? 1 : 5.0 * count;
    return 0.15
        + PieceHits.nanosPerByte(pattern)
        + checking * Math.min(1, hits * pattern.maxLength());
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    return new Search(needsScore, checkpoint);
  }

  @Override
  public void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    new Search(true, checkpoint).find(value, sink);
  }

  /** One thread's search. */
  private final class Search implements Checker {
    private final boolean needsScore;
    private final Checkpoint checkpoint;
    private final PieceWindows windows;
    private final WindowChecker checker;
    private final Myers.Ends ends = new Myers.Ends();
    private final int longestMatch = pattern.maxByteLength();
    private long closest = WindowChecker.NO_MATCH;

    Search(boolean needsScore, Checkpoint checkpoint) {
      this.needsScore = needsScore;
      this.checkpoint = checkpoint;
      this.windows = new PieceWindows(pattern, pieces.apply(checkpoint));
      this.checker = new WindowChecker(span, checkpoint);
    }

    @Override
    public void reset() {
      closest = WindowChecker.NO_MATCH;
    }

    @Override
    public float score() {
      return closest == WindowChecker.NO_MATCH ? 0 : EditCosts.score(pattern.length(), closest);
    }

    private boolean isSettled() {
      return needsScore ? closest == 0 : closest != WindowChecker.NO_MATCH;
    }

    @Override
    public boolean check(Slice text) {
      if (span == Span.VALUE) {
        checkWindow(text, text.from, text.to);
        return isSettled();
      }
      windows.reset(text);
      while (!isSettled() && windows.next()) {
        if (screen == null) {
          checkWindow(text, windows.from, windows.to);
          continue;
        }
        for (int chunk = windows.from;
            chunk < windows.to && !isSettled();
            chunk = chunkEnd(chunk)) {
          int enough = !screenDecides ? -1 : needsScore ? 0 : pattern.plainEdits();
          if (!passes(screen, text, chunk, enough)) {
            continue;
          }
          if (screenDecides) {
            closest = Math.min(closest, ends.distance * EditCosts.ONE);
          } else {
            checkWindow(text, screenedFrom(), screenedTo(text));
          }
        }
      }
      return isSettled();
    }

    private void checkWindow(Slice text, int from, int to) {
      long budget = Math.min(pattern.budget(), closest - 1);
      closest = Math.min(closest, checker.closest(pattern, text, from, to, budget, !needsScore));
    }

    void find(Slice text, HitSink sink) {
      if (span == Span.VALUE) {
        checker.occurrences(pattern, text, text.from, text.to, 0, sink);
        return;
      }
      windows.reset(text);
      while (windows.next()) {
        if (screen == null) {
          checker.occurrences(pattern, text, windows.from, windows.to, 0, sink);
        } else {
          findScreened(screen, text, sink);
        }
      }
    }

    /** Finds the occurrences in those stretches of the window that pass the screen. */
    private void findScreened(Myers myers, Slice text, HitSink sink) {
      int from = 0;
      int to = -1;
      for (int chunk = windows.from; chunk < windows.to; chunk = chunkEnd(chunk)) {
        if (passes(myers, text, chunk, -1)) {
          if (screenedFrom() >= to) {
            if (to >= 0) {
              checker.occurrences(pattern, text, from, to, 0, sink);
            }
            from = screenedFrom();
          }
          to = Math.max(to, screenedTo(text));
        }
      }
      if (to >= 0) {
        checker.occurrences(pattern, text, from, to, 0, sink);
      }
    }

    /** Screens the stretches that end in a chunk of the window, and some that end before it. */
    private boolean passes(Myers myers, Slice text, int chunk, int enough) {
      int from = Math.max(windows.from, chunk - longestMatch);
      int to = chunkEnd(chunk);
      checkpoint.spend(to - from);
      return myers.scan(text.bytes, from, to, pattern.plainEdits(), enough, ends);
    }

    private int chunkEnd(int chunk) {
      return chunk + Math.min(SCREEN_BYTES, windows.to - chunk);
    }

    private int screenedFrom() {
      return Math.max(windows.from, ends.first - longestMatch);
    }

    private int screenedTo(Slice text) {
      return Utf8.forward(text.bytes, ends.last, 1, text.to);
    }
  }
}
