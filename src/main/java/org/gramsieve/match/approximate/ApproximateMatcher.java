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
 * a {@link Screen} dismisses most of them, and a {@link WindowChecker} decides the rest.
 */
@Internal
public final class ApproximateMatcher implements TextMatcher {
  /** A long window is screened in chunks, so that only those with a match go on to be checked. */
  private static final int MIN_CHUNK_BYTES = 1 << 10;

  /**
   * Each chunk reads a match's length of the one before again, so it is this many times as long.
   */
  private static final int MATCHES_PER_CHUNK = 8;

  /** Measuring all of a text this short is faster than finding pieces in it. */
  private static final int MAX_BYTES_WITHOUT_PIECES = 2 * ShortWindow.MAX_BYTES;

  /** The most matchers with smaller budgets that are kept for other segments and searches. */
  private static final int MAX_NARROWER = 16;

  // Nanoseconds for a byte of text, from bench/run loops. A piece's hit is most often dismissed
  // before it reaches the screen, which therefore counts for less than it takes there.
  private static final double READING = 0.15;
  private static final double SCREENING = 1;
  private static final double CHECKING_PER_PIECE = 5;

  /** About the chance that two letters of text are the same. */
  private static final double SHARE_OF_A_LETTER = 0.1;

  /** Text repeats itself, so a piece with more letters than this is hardly rarer. */
  private static final int MAX_TELLING_LETTERS = 8;

  private final FuzzyPattern pattern;
  private final Span span;
  private final Function<Checkpoint, PieceHits> pieces;
  private final @Nullable Screen screen;

  /** Whether the screen's distance is the true one, so that a score needs no further check. */
  private final boolean screenDecides;

  private final double nanosPerByte;
  private final Map<Long, TextMatcher> narrower = new ConcurrentHashMap<>();

  private ApproximateMatcher(FuzzyPattern pattern, Span span) {
    this.pattern = pattern;
    this.span = span;
    GramPrices prices =
        span != Span.VALUE && PricedSamples.suits(pattern) ? GramPrices.of(pattern) : null;
    this.pieces =
        prices == null
            ? PieceHits.compile(pattern)
            : checkpoint -> new PricedSamples(pattern, prices, checkpoint);
    Metric metric = pattern.costs().metric();
    this.screen = Screen.of(pattern);
    this.screenDecides =
        span == Span.ANY
            && pattern.hasUnitCosts()
            && (metric == Metric.EDIT || metric == Metric.SWAP);
    this.nanosPerByte =
        prices == null ? guessNanosPerByte() : READING + prices.shape.nanosPerByte(pattern);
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
    // A binary search for the highest budget whose score is still wanted. Solving the formula of
    // the score for the budget would be off by rounding.
    long step = pattern.hasRules() ? 1 : EditCosts.ONE;
    long maxSteps = pattern.budget() / step;
    long low = -1;
    for (long high = maxSteps; low < high; ) {
      long middle = (low + high + 1) / 2;
      if (wanted.test(EditCosts.score(pattern.length(), middle * step))) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    if (low < 0 || low == maxSteps) {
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
    int pieces = pattern.maxEdits() + 1;
    double hitsPerByte =
        pieces
            * Math.pow(
                SHARE_OF_A_LETTER,
                Math.min(MAX_TELLING_LETTERS, pattern.length() / (double) pieces));
    double checking = screen != null ? SCREENING : CHECKING_PER_PIECE * pieces;
    return READING
        + PieceHits.nanosPerByte(pattern)
        + checking * Math.min(1, hitsPerByte * pattern.maxLength());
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
    private final Screen.Ends ends = new Screen.Ends();
    private final boolean suitsShortWindow;

    // Made on first use, since find starts a search for each value, and most have no window.
    private @Nullable WindowChecker checker;
    private @Nullable ShortWindow shortWindow;

    /** The distance at which a screen may stop: -1 if it has to report all ends. */
    private final int enough;

    private final int chunkBytes;
    private final int maxMatchBytes = pattern.maxByteLength();
    private long closest = WindowChecker.NO_MATCH;

    Search(boolean needsScore, Checkpoint checkpoint) {
      this.needsScore = needsScore;
      this.checkpoint = checkpoint;
      this.windows = new PieceWindows(pattern, pieces.apply(checkpoint));
      this.suitsShortWindow = screenDecides && ShortWindow.suits(pattern);
      this.enough = !screenDecides ? -1 : needsScore ? 0 : pattern.plainEdits();
      this.chunkBytes =
          (int)
              Math.min(
                  Integer.MAX_VALUE,
                  Math.max(MIN_CHUNK_BYTES, (long) MATCHES_PER_CHUNK * maxMatchBytes));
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
      if (text.to - text.from <= MAX_BYTES_WITHOUT_PIECES
          && measuresShort(text, text.from, text.to)) {
        return isSettled();
      }
      windows.reset(text);
      while (!isSettled() && windows.next()) {
        if (screen == null) {
          checkWindow(text, windows.from, windows.to);
        } else {
          checkScreened(screen, text);
        }
      }
      return isSettled();
    }

    private void checkScreened(Screen screen, Slice text) {
      for (int chunk = windows.from; chunk < windows.to && !isSettled(); chunk = chunkEnd(chunk)) {
        if (measuresShort(text, chunkStart(chunk), chunkEnd(chunk))
            || !passes(screen, text, chunk, enough)) {
          continue;
        }
        if (screenDecides) {
          closest = Math.min(closest, ends.distance * EditCosts.ONE);
        } else {
          checkWindow(text, screenedFrom(), screenedTo(text));
        }
      }
    }

    /** Checks some text with the {@link ShortWindow}, or returns false if that cannot. */
    private boolean measuresShort(Slice text, int from, int to) {
      if (!suitsShortWindow || !Utf8.isAscii(text.bytes, from, to)) {
        return false;
      }
      if (shortWindow == null) {
        shortWindow = new ShortWindow(pattern);
      }
      checkpoint.spend(to - from);
      int distance = shortWindow.distance(text.bytes, from, to, enough);
      if (distance <= pattern.plainEdits()) {
        closest = Math.min(closest, distance * EditCosts.ONE);
      }
      return true;
    }

    private WindowChecker checker() {
      if (checker == null) {
        checker = new WindowChecker(span, checkpoint);
      }
      return checker;
    }

    private void checkWindow(Slice text, int from, int to) {
      long budget = Math.min(pattern.budget(), closest - 1);
      closest = Math.min(closest, checker().closest(pattern, text, from, to, budget, !needsScore));
    }

    void find(Slice text, HitSink sink) {
      if (span == Span.VALUE) {
        checker().occurrences(pattern, text, text.from, text.to, 0, sink);
        return;
      }
      windows.reset(text);
      while (windows.next()) {
        if (screen == null) {
          checker().occurrences(pattern, text, windows.from, windows.to, 0, sink);
        } else {
          findScreened(screen, text, sink);
        }
      }
    }

    /** Finds the occurrences in those stretches of the window that pass the screen. */
    private void findScreened(Screen screen, Slice text, HitSink sink) {
      int from = 0;
      int to = -1;
      for (int chunk = windows.from; chunk < windows.to; chunk = chunkEnd(chunk)) {
        if (passes(screen, text, chunk, -1)) {
          if (screenedFrom() >= to) {
            if (to >= 0) {
              checker().occurrences(pattern, text, from, to, 0, sink);
            }
            from = screenedFrom();
          }
          to = Math.max(to, screenedTo(text));
        }
      }
      if (to >= 0) {
        checker().occurrences(pattern, text, from, to, 0, sink);
      }
    }

    /** Screens the stretches that end in a chunk of the window, and some that end before it. */
    private boolean passes(Screen screen, Slice text, int chunk, int enough) {
      return screen.scan(
          text.bytes,
          chunkStart(chunk),
          chunkEnd(chunk),
          pattern.plainEdits(),
          enough,
          ends,
          checkpoint);
    }

    /** Returns where the earliest match that ends in a chunk can start. */
    private int chunkStart(int chunk) {
      return Math.max(windows.from, chunk - maxMatchBytes);
    }

    private int chunkEnd(int chunk) {
      return chunk + Math.min(chunkBytes, windows.to - chunk);
    }

    private int screenedFrom() {
      return Math.max(windows.from, ends.first - maxMatchBytes);
    }

    private int screenedTo(Slice text) {
      return Utf8.forward(text.bytes, ends.last, 1, text.to);
    }
  }
}
