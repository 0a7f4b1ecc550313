package org.gramsieve.match.exact;

import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Matches the stretches that a one-to-one renaming of code points turns into a pattern, in linear
 * time.
 *
 * <p>Write each code point as its <em>gap</em>: how far back it last stood, or 0 if it is new. Two
 * stretches are renamings of each other exactly if their gaps agree, so Knuth-Morris-Pratt runs on
 * the gaps. The one change is that a gap which reaches back past the start of the match counts as
 * 0.
 */
@Internal
public final class SubstitutionMatcher implements TextMatcher {
  private static final int STEPS_PER_CODE_POINT = 5;

  private final Span span;
  private final int[] gaps;

  /** For each length, that of the longest proper prefix of the pattern that matches its end. */
  private final int[] borders;

  /** Compiles a folded pattern that is not empty. */
  public SubstitutionMatcher(int[] codePoints, Span span) {
    this.span = span;
    this.gaps = new int[codePoints.length];
    Gaps seen = new Gaps();
    for (int at = 0; at < gaps.length; at++) {
      gaps[at] = (int) seen.next(codePoints[at]);
    }
    this.borders = new int[gaps.length + 1];
    for (int at = 1, border = 0; at < gaps.length; at++) {
      border = step(border, gaps[at]);
      borders[at + 1] = border;
    }
  }

  /** With nothing matched, any gap counts as 0, as the pattern's first does. So this stops. */
  private int step(int matched, long gap) {
    while (gaps[matched] != (gap > matched ? 0 : gap)) {
      matched = borders[matched];
    }
    return matched + 1;
  }

  @Override
  public Requirement requirement() {
    return new Requirement.Anything();
  }

  @Override
  public int reach() {
    return span.reach(gaps.length);
  }

  @Override
  public double nanosPerByte() {
    return STEPS_PER_CODE_POINT;
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    // What earlier texts left in here lies before the start of any match, and so is harmless.
    Gaps seen = new Gaps();
    return new Checker() {
      private boolean found;

      @Override
      public void reset() {
        found = false;
      }

      @Override
      public boolean check(Slice text) {
        found = found || search(text, seen, checkpoint, null);
        return found;
      }

      @Override
      public float score() {
        return found ? 1 : 0;
      }
    };
  }

  @Override
  public void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    search(value, new Gaps(), checkpoint, sink);
  }

  /** Reports every occurrence; or, with no sink, returns true at the first. */
  private boolean search(Slice text, Gaps seen, Checkpoint checkpoint, @Nullable HitSink sink) {
    int matched = 0;
    int startByte = text.from;
    int behind = 0; // the code points from startByte on, which catches up only at a match
    for (int at = text.from; at < text.to; ) {
      checkpoint.spend(STEPS_PER_CODE_POINT);
      matched = step(matched, seen.next(Utf8.codePointAt(text.bytes, at, text.to)));
      at = Utf8.forward(text.bytes, at, 1, text.to);
      behind++;
      if (matched == gaps.length) {
        startByte = Utf8.forward(text.bytes, startByte, behind - matched, text.to);
        behind = matched;
        if (span.isEdge(text, startByte) && span.isEdge(text, at)) {
          if (sink == null) {
            return true;
          }
          sink.accept(startByte, at, 0, 0);
        }
        matched = borders[matched];
      }
    }
    return false;
  }

  /** Remembers where each code point last stood, in pages that are made as they are needed. */
  private static final class Gaps {
    private static final int PAGE_SIZE = 256;

    private long[][] pages = new long[1][];
    private long position;

    long next(int codePoint) {
      int page = codePoint / PAGE_SIZE;
      if (page >= pages.length) {
        pages = ArrayUtil.grow(pages, page + 1);
      }
      if (pages[page] == null) {
        pages[page] = new long[PAGE_SIZE];
      }
      long last = pages[page][codePoint % PAGE_SIZE];
      pages[page][codePoint % PAGE_SIZE] = ++position;
      return last == 0 ? 0 : position - last;
    }
  }
}
