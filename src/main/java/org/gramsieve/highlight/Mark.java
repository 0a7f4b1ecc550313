package org.gramsieve.highlight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.gramsieve.search.Occurrence;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of text that gets one pair of tags: an occurrence, or several that overlap. Tags can be
 * chosen by it:
 *
 * <pre>{@code
 * highlighter.tags(mark -> mark.distance() == 0 ? "<mark>" : "<mark class=near>", mark -> "</mark>");
 * }</pre>
 */
public final class Mark {
  /** The order in which a query reports its occurrences. */
  static final Comparator<Occurrence> TEXT_ORDER =
      (a, b) ->
          a.value() != b.value()
              ? Integer.compare(a.value(), b.value())
              : a.start() != b.start()
                  ? Integer.compare(a.start(), b.start())
                  : Integer.compare(a.end(), b.end());

  private final List<Occurrence> occurrences;
  private final Occurrence closest;
  private final int start;
  private final int end;
  private final @Nullable Mark original;

  private Mark(
      List<Occurrence> occurrences,
      Occurrence closest,
      int start,
      int end,
      @Nullable Mark original) {
    this.occurrences = occurrences;
    this.closest = closest;
    this.start = start;
    this.end = end;
    this.original = original;
  }

  /** Returns a stand-in that says where this mark's tags go. Users see only the original. */
  Mark placedAt(int start, int end) {
    return new Mark(occurrences, closest, start, end, this);
  }

  Mark original() {
    return original == null ? this : original;
  }

  /** Returns the marks of these occurrences in text order. Those that only touch stay apart. */
  static List<Mark> merge(List<? extends Occurrence> found, List<String> values) {
    List<Occurrence> sorted = new ArrayList<>(found);
    sorted.forEach(occurrence -> checkInside(occurrence, values));
    sorted.sort(TEXT_ORDER);
    sorted = Collections.unmodifiableList(sorted);
    List<Mark> marks = new ArrayList<>();
    for (int from = 0, to; from < sorted.size(); from = to) {
      Occurrence closest = sorted.get(from);
      int end = closest.end();
      for (to = from + 1; to < sorted.size(); to++) {
        Occurrence next = sorted.get(to);
        if (next.value() != closest.value() || next.start() >= end) {
          break;
        }
        end = Math.max(end, next.end());
        closest = isBetter(next, closest) ? next : closest;
      }
      marks.add(new Mark(sorted.subList(from, to), closest, sorted.get(from).start(), end, null));
    }
    return marks;
  }

  /** Returns which of the values this is in, counting from 0. */
  public int value() {
    return closest.value();
  }

  /** Returns the UTF-16 offset in the value at which this starts. */
  public int start() {
    return start;
  }

  /** Returns the UTF-16 offset in the value before which this ends. */
  public int end() {
    return end;
  }

  /** Returns the least distance of the occurrences. */
  public double distance() {
    return closest.distance();
  }

  /**
   * Returns the pattern or keyword of the closest occurrence; on a tie, of the longest, and then of
   * the first. It is as the user wrote it, so {@linkplain SieveHighlighter#escapeHtml escape} it
   * before it goes in a tag.
   */
  public String pattern() {
    return closest.pattern();
  }

  /** Returns all the occurrences, by start and then end. */
  public List<Occurrence> occurrences() {
    return occurrences;
  }

  @Override
  public String toString() {
    return "Mark[value=" + value() + ", start=" + start() + ", end=" + end + "]";
  }

  private static boolean isBetter(Occurrence a, Occurrence b) {
    return a.distance() != b.distance()
        ? a.distance() < b.distance()
        : a.end() - a.start() > b.end() - b.start();
  }

  private static void checkInside(Occurrence found, List<String> values) {
    if (found.value() < 0
        || found.value() >= values.size()
        || found.start() < 0
        || found.start() > found.end()
        || found.end() > values.get(found.value()).length()) {
      throw new IllegalArgumentException(
          "the occurrence at "
              + found.start()
              + " to "
              + found.end()
              + " of value "
              + found.value()
              + " lies outside the text; pass the same values in which it was found");
    }
  }
}
