package org.gramsieve.search;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Puts other strings in place of the occurrences in a text.
 *
 * @hidden
 */
@Internal
public final class Replacer {
  private Replacer() {}

  /**
   * Replaces these occurrences, which are in order of their start. Markup inside one is kept, after
   * its replacement.
   */
  public static String replace(
      String text,
      BitSet markup,
      List<Occurrence> found,
      Function<? super Occurrence, String> replacement) {
    if (replacement == null) {
      throw new IllegalArgumentException(
          "the function is null; give one, such as found -> \"***\"");
    }
    StringBuilder out = new StringBuilder(text.length());
    int copied = 0;
    for (int from = 0, to; from < found.size(); from = to) {
      Occurrence closest = found.get(from);
      int start = closest.start();
      int end = closest.end();
      for (to = from + 1; to < found.size() && found.get(to).start() < end; to++) {
        end = Math.max(end, found.get(to).end());
        closest = isBetter(found.get(to), closest) ? found.get(to) : closest;
      }
      boolean coversAll = closest.start() == start && closest.end() == end;
      String string = replacement.apply(coversAll ? closest : new Merged(closest, start, end));
      if (string == null) {
        throw new IllegalArgumentException(
            "the function gave null for the occurrence at " + start + "; give \"\" to remove it");
      }
      out.append(text, copied, start).append(string);
      markup.get(start, end).stream().forEach(at -> out.append(text.charAt(start + at)));
      copied = end;
    }
    return out.append(text, copied, text.length()).toString();
  }

  private static boolean isBetter(Occurrence a, Occurrence b) {
    return a.distance() != b.distance()
        ? a.distance() < b.distance()
        : a.end() - a.start() > b.end() - b.start();
  }

  /** Occurrences that overlap, as one. All but its offsets are those of the closest. */
  record Merged(Occurrence closest, int start, int end) implements Occurrence {
    @Override
    public int value() {
      return closest.value();
    }

    @Override
    public double distance() {
      return closest.distance();
    }

    @Override
    public String pattern() {
      return closest.pattern();
    }

    @Override
    public List<String> ids() {
      return closest.ids();
    }

    @Override
    public @Nullable String listName() {
      return closest.listName();
    }

    @Override
    public Alignment alignment() {
      return closest.alignment();
    }
  }
}
