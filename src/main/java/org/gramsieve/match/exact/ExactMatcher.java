package org.gramsieve.match.exact;

import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Matches one pattern with no edits, by {@link KnuthMorrisPratt}. */
@Internal
public final class ExactMatcher implements TextMatcher {
  private static final int BYTES_BETWEEN_CHECKPOINTS = 1 << 18;

  /** Copying text from the index, and probing it. From {@code bench/run loops}. */
  private static final double NANOS_PER_BYTE = 0.2;

  private final int[] codePoints;
  private final Span span;
  private final KnuthMorrisPratt needle;

  /** Compiles a folded pattern that is not empty. */
  public ExactMatcher(int[] codePoints, Span span) {
    this.codePoints = codePoints;
    this.span = span;
    this.needle = new KnuthMorrisPratt(Utf8.encode(codePoints, 0, codePoints.length));
  }

  @Override
  public Requirement requirement() {
    return new Requirement.Literal(codePoints);
  }

  @Override
  public boolean isItsRequirement() {
    return span == Span.ANY;
  }

  @Override
  public int[] valueStart() {
    return span == Span.VALUE ? codePoints : new int[0];
  }

  @Override
  public int reach() {
    return span.reach(codePoints.length);
  }

  @Override
  public double nanosPerByte() {
    return NANOS_PER_BYTE;
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    return new Checker() {
      private boolean found;

      @Override
      public void reset() {
        found = false;
      }

      @Override
      public boolean check(Slice text) {
        found = found || search(text, checkpoint, null);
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
    search(value, checkpoint, sink);
  }

  /** Reports every occurrence; or, with no sink, returns true at the first. */
  private boolean search(Slice text, Checkpoint checkpoint, @Nullable HitSink sink) {
    int length = needle.length();
    if (span == Span.VALUE && text.to - text.from != length) {
      return false;
    }
    long step = Math.max(BYTES_BETWEEN_CHECKPOINTS, length);
    for (long from = text.from; from < text.to; from += step) {
      int to = (int) Math.min(text.to, from + step + length - 1);
      checkpoint.spend(to - from);
      for (int at = needle.indexOf(text.bytes, (int) from, to);
          at >= 0;
          at = needle.indexAfter(text.bytes, at, to)) {
        if (span.isEdge(text, at) && span.isEdge(text, at + length)) {
          if (sink == null) {
            return true;
          }
          sink.accept(at, at + length, 0, 0);
        }
      }
    }
    return false;
  }
}
