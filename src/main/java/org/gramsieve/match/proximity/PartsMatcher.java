package org.gramsieve.match.proximity;

import java.util.Comparator;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.Requirement;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

/**
 * Asks an index for what all of several matchers require, and rules out text that lacks one of
 * them. Whether their occurrences stand as they should is left to {@link Arrangements}, since which
 * occurrences there are depends on all of a value.
 */
@Internal
public final class PartsMatcher implements TextMatcher {
  /** The fastest first. */
  private final List<TextMatcher> parts;

  private final int reach;

  /** Joins some matchers, whose occurrences together span at most this many code points. */
  public PartsMatcher(List<TextMatcher> parts, int reach) {
    this.parts =
        parts.stream().sorted(Comparator.comparingDouble(TextMatcher::nanosPerByte)).toList();
    this.reach = reach;
  }

  @Override
  public Requirement requirement() {
    List<Requirement> known =
        parts.stream()
            .map(TextMatcher::requirement)
            .filter(one -> !(one instanceof Requirement.Anything))
            .toList();
    return known.isEmpty() ? new Requirement.Anything() : new Requirement.AllOf(known);
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public double nanosPerByte() {
    return parts.stream().mapToDouble(TextMatcher::nanosPerByte).sum();
  }

  @Override
  public float maxScore() {
    return parts.size();
  }

  /** Reports the occurrences of all parts, wherever they stand. */
  @Override
  public void find(Slice value, Checkpoint checkpoint, HitSink sink) {
    parts.forEach(part -> part.find(value, checkpoint, sink));
  }

  @Override
  public Checker checker(boolean needsScore, Checkpoint checkpoint) {
    Checker[] screens = parts.stream().map(part -> part.screen(checkpoint)).toArray(Checker[]::new);
    return new Checker() {
      private boolean found;

      @Override
      public void reset() {
        found = false;
      }

      @Override
      public boolean check(Slice text) {
        found = found || holdsAll(screens, text);
        return found;
      }

      @Override
      public float score() {
        return found ? 1 : 0;
      }
    };
  }

  private static boolean holdsAll(Checker[] screens, Slice text) {
    for (Checker screen : screens) {
      screen.reset();
      screen.check(text);
      if (screen.score() == 0) {
        return false;
      }
    }
    return true;
  }
}
