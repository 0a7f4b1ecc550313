package org.gramsieve.search.text;

import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.exact.RawScreen;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Mechanism;
import org.jspecify.annotations.Nullable;

/**
 * Spares a query's {@code find} from folding the values that a {@link RawScreen} rules out. The
 * screen is built once the query has read enough text to repay that, and it rests whenever most of
 * the text passes it. Threads share one without locks, since a lost update changes no result.
 */
@Internal
public final class ValueScreen {
  /** Stands in for a value that was ruled out. */
  public static final FoldedText NOTHING = new StandardFolding(false, false).foldValue("");

  /** The characters that a query reads before it is screened, and in each rest. */
  public static final int REST_CHARS = 1 << 19;

  /** A rest starts when so many more characters have passed than were ruled out. */
  private static final int TRIAL_CHARS = 1 << 14;

  /** The fixed cost of a value is about that of so many characters. */
  private static final int CHARS_PER_VALUE = 64;

  /** A long value is copied in parts that fit the processor's cache. */
  private static final int PART_CHARS = 1 << 13;

  private final Function<Checkpoint, TextMatcher> matcher;

  /** Whether the folding and the query allow a screen, as far as is known. */
  private boolean isPossible;

  /** Below 0, the characters left of a rest; otherwise those that may pass before the next. */
  private int credit = -REST_CHARS;

  /** Soft, since it can be built again, and so need not count towards the query's size. */
  private @Nullable SoftReference<RawScreen> screen;

  /** Creates a screen that asks for the matcher only when it is built. */
  public ValueScreen(Folding folding, Function<Checkpoint, TextMatcher> matcher) {
    this.matcher = matcher;
    // Every other folding drops or rewrites some ASCII: separators, hyphens, markup or whole words.
    this.isPossible = folding instanceof StandardFolding standard && !standard.ignoreSeparators();
  }

  /** Returns false only if the value holds no occurrence. */
  public boolean mayMatch(String value, Checkpoint checkpoint) {
    if (!isPossible) {
      return true;
    }
    int chars = Math.min(value.length(), REST_CHARS) + CHARS_PER_VALUE;
    int before = credit;
    if (before < 0) {
      credit = before + chars < 0 ? before + chars : TRIAL_CHARS;
      return true;
    }
    RawScreen built = screen(checkpoint);
    if (built == null || passes(built, value, checkpoint)) {
      credit = before >= chars ? before - chars : -REST_CHARS;
      return true;
    }
    if (before < REST_CHARS) { // a needless write would take the cache line from other threads
      credit = before + chars;
    }
    return false;
  }

  private @Nullable RawScreen screen(Checkpoint checkpoint) {
    SoftReference<RawScreen> kept = screen;
    RawScreen built = kept == null ? null : kept.get();
    if (built == null) {
      if (Mechanism.RAW_SCREEN.isOn()) {
        built = RawScreen.of(matcher.apply(checkpoint).requirement(), checkpoint);
      }
      screen = new SoftReference<>(built);
      isPossible = built != null;
    }
    return built;
  }

  private static boolean passes(RawScreen screen, String value, Checkpoint checkpoint) {
    int from = 0;
    while (true) {
      String part = value.substring(from, from + Math.min(PART_CHARS, value.length() - from));
      checkpoint.spend(part.length());
      // The JDK has no faster way to copy ASCII and to tell that it is ASCII. A lone surrogate
      // becomes "?", which Needles allows for.
      byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
      if (bytes.length != part.length() || screen.passes(bytes, checkpoint)) {
        return true;
      }
      if (from + bytes.length == value.length()) {
        return false;
      }
      from += PART_CHARS - RawScreen.OVERLAP;
    }
  }
}
