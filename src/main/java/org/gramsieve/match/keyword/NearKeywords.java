package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.approximate.Screen;
import org.gramsieve.match.exact.ByteStrings;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.TextMatcher.HitSink;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.verify.WindowChecker;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keywords that can afford an edit. One pass of a {@link PieceScanner} says where each
 * may stand, and a {@link WindowChecker} looks there. A keyword's {@link FuzzyPattern} is made only
 * then, since a million of them would not fit the heap.
 */
final class NearKeywords {
  private static final int CACHED_PATTERNS = 256;

  /**
   * From this many edits on, a keyword's pieces hit so often, and checking costs so much, that a
   * {@link Screen} is worth building. See {@code bench/run cliffs}.
   */
  private static final int MIN_EDITS_TO_SCREEN = 6;

  final ByteStrings keywords;
  final KeywordOptions options;
  final long[] budgets;
  final KeywordRules rules;
  final KeywordPieces pieces;

  /** The keywords that have no safe cut into pieces, and so are looked for everywhere. */
  final int[] uncut;

  private NearKeywords(
      ByteStrings keywords,
      long[] budgets,
      KeywordOptions options,
      KeywordRules rules,
      KeywordPieces pieces,
      int[] uncut) {
    this.keywords = keywords;
    this.budgets = budgets;
    this.options = options;
    this.rules = rules;
    this.pieces = pieces;
    this.uncut = uncut;
  }

  /** Compiles those of the chosen keywords that can afford an edit, if any can; lists the rest. */
  static @Nullable NearKeywords of(
      ByteStrings keywords,
      int[] chosen,
      long[] budgets,
      KeywordOptions options,
      KeywordRules rules,
      IntsRefBuilder rest,
      Checkpoint checkpoint) {
    long maxBudget = Arrays.stream(budgets).max().orElse(0);
    if (maxBudget < (options.costs().rules().isEmpty() ? EditCosts.ONE : 1)) {
      rest.copyInts(chosen, 0, chosen.length);
      return null;
    }
    EditPrices prices = new EditPrices(options.costs(), maxBudget);
    KeywordPieces.Builder pieces = new KeywordPieces.Builder(keywords, prices, checkpoint);
    IntsRefBuilder uncut = new IntsRefBuilder();
    for (int keyword : chosen) {
      int[] codePoints = keywords.codePoints(keyword);
      checkpoint.spend((long) codePoints.length * (128 + options.costs().rules().size() / 8));
      EditPrices.Priced priced = prices.price(codePoints, budgets[keyword]);
      if (!priced.affordsEdit) {
        rest.append(keyword);
      } else if (!pieces.add(keyword, priced)) {
        uncut.append(keyword);
      }
    }
    if (rest.length() == chosen.length) {
      return null;
    }
    return new NearKeywords(
        keywords,
        budgets,
        options,
        rules,
        pieces.build(checkpoint),
        Arrays.copyOf(uncut.ints(), uncut.length()));
  }

  /** Leaves out the keywords and their budgets. */
  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + pieces.ramBytesUsed()
        + RamUsageEstimator.sizeOf(uncut);
  }

  /**
   * Adds up the time to sketch the text, to screen hits, and to check the keywords that have no
   * pieces.
   */
  double nanosPerByte() {
    return 4 + pieces.useCount() / 1000.0 + 50.0 * uncut.length;
  }

  Counter counter(KeywordTally tally, Checkpoint checkpoint) {
    return new Counter(tally, checkpoint);
  }

  /** Reports every occurrence in a value. */
  void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    new Finder(value, checkpoint, sink).run();
  }

  /** A keyword that is ready to be looked for. */
  private record Compiled(FuzzyPattern pattern, @Nullable Screen screen) {
    boolean mayMatch(Slice text, int from, int to, Checkpoint checkpoint) {
      int edits = pattern.plainEdits();
      return screen == null
          || screen.scan(text.bytes, from, to, edits, edits, new Screen.Ends(), checkpoint);
    }
  }

  FuzzyPattern pattern(int keyword, Checkpoint checkpoint) {
    checkpoint.spend(keywords.length(keyword) * (8L + options.costs().rules().size() / 8));
    return new FuzzyPattern(keywords.codePoints(keyword), budgets[keyword], options.costs());
  }

  private Compiled compile(int keyword, Checkpoint checkpoint) {
    FuzzyPattern pattern = pattern(keyword, checkpoint);
    return new Compiled(
        pattern,
        pattern.budget() >= MIN_EDITS_TO_SCREEN * EditCosts.ONE ? Screen.of(pattern) : null);
  }

  /**
   * Moves by this many times the length of the longest match, but not past either end of the text.
   */
  private static int beyond(Slice text, int at, int matches, FuzzyPattern pattern) {
    long bytes = matches * ((long) pattern.byteLength() + pattern.byteGrowth());
    return (int) Math.max(text.from, Math.min(text.to, at + bytes));
  }

  /** Where one keyword is still to be looked for. */
  private static final class OpenWindow {
    final Compiled keyword;
    int from;
    int to;

    OpenWindow(Compiled keyword) {
      this.keyword = keyword;
    }
  }

  /** A keyword's occurrences compete for their place, so its windows are merged while they meet. */
  private final class Finder implements PieceScanner.Candidates {
    private final Map<Integer, OpenWindow> windows = new HashMap<>();
    private final Slice value;
    private final Checkpoint checkpoint;
    private final HitSink sink;
    private @Nullable WindowChecker checker;

    Finder(Slice value, Checkpoint checkpoint, HitSink sink) {
      this.value = value;
      this.checkpoint = checkpoint;
      this.sink = sink;
    }

    void run() {
      new PieceScanner(pieces, this, checkpoint).scan(value);
      windows.forEach((keyword, open) -> report(keyword, open.keyword, open.from, open.to));
      for (int keyword : uncut) {
        report(keyword, compile(keyword, checkpoint), value.from, value.to);
      }
    }

    @Override
    public boolean consider(int keyword, int atByte) {
      OpenWindow open =
          windows.computeIfAbsent(keyword, k -> new OpenWindow(compile(k, checkpoint)));
      int from = beyond(value, atByte, -1, open.keyword.pattern());
      if (from >= open.to) {
        report(keyword, open.keyword, open.from, open.to);
        open.from = from;
      }
      open.to = beyond(value, atByte, 1, open.keyword.pattern());
      return true;
    }

    @Override
    public boolean isDone() {
      return false;
    }

    private void report(int keyword, Compiled compiled, int from, int to) {
      if (from < to && compiled.mayMatch(value, from, to, checkpoint)) {
        if (checker == null) {
          checker = new WindowChecker(options.span(), rules, checkpoint);
        }
        checker.occurrences(compiled.pattern(), value, from, to, keyword, sink);
      }
    }
  }

  /** Enters the keywords of one text after another in a tally, for one thread. */
  final class Counter implements PieceScanner.Candidates {
    private final @Nullable Compiled[] cachedPatterns = new Compiled[CACHED_PATTERNS];
    private final int[] cachedKeywords = new int[CACHED_PATTERNS];

    /** For each keyword, the byte up to which its hits lie in a window that has been checked. */
    private final SparseLongMap checkedUpTo = new SparseLongMap();

    private final KeywordTally tally;
    private final Checkpoint checkpoint;
    private final PieceScanner scanner;
    private final WindowChecker checker;
    private Slice text = new Slice();

    private Counter(KeywordTally tally, Checkpoint checkpoint) {
      this.tally = tally;
      this.checkpoint = checkpoint;
      this.scanner = new PieceScanner(pieces, this, checkpoint);
      this.checker = new WindowChecker(options.span(), rules, checkpoint);
    }

    void count(Slice text) {
      this.text = text;
      checkedUpTo.clear();
      scanner.scan(text);
      for (int i = 0; i < uncut.length && !isDone(); i++) {
        if (!tally.isFinal(uncut[i])) {
          check(uncut[i], cached(uncut[i]), text.from, text.to);
        }
      }
    }

    @Override
    public boolean consider(int keyword, int atByte) {
      if (tally.isFinal(keyword)) {
        return false;
      }
      int entry = checkedUpTo.find(keyword);
      if (entry != SparseLongMap.ABSENT && atByte <= checkedUpTo.value(entry)) {
        return true;
      }
      // Looking one match further than needed keeps the time linear where hits crowd.
      Compiled compiled = cached(keyword);
      FuzzyPattern pattern = compiled.pattern();
      check(keyword, compiled, beyond(text, atByte, -1, pattern), beyond(text, atByte, 2, pattern));
      if (entry == SparseLongMap.ABSENT) {
        checkedUpTo.add(keyword, beyond(text, atByte, 1, pattern));
      } else {
        checkedUpTo.setValue(entry, beyond(text, atByte, 1, pattern));
      }
      return true;
    }

    @Override
    public boolean isDone() {
      return tally.isFinal();
    }

    private void check(int keyword, Compiled compiled, int from, int to) {
      if (!compiled.mayMatch(text, from, to, checkpoint)) {
        return;
      }
      FuzzyPattern pattern = compiled.pattern();
      long cost = checker.closest(pattern, text, from, to, pattern.budget(), !tally.needsScore());
      if (cost != WindowChecker.NO_MATCH) {
        tally.add(keyword, EditCosts.score(pattern.length(), cost));
      }
    }

    private Compiled cached(int keyword) {
      int slot = keyword % CACHED_PATTERNS;
      Compiled compiled = cachedPatterns[slot];
      if (compiled == null || cachedKeywords[slot] != keyword) {
        compiled = compile(keyword, checkpoint);
        cachedPatterns[slot] = compiled;
        cachedKeywords[slot] = keyword;
      }
      return compiled;
    }
  }
}
