package org.gramsieve.cli.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.cli.input.LineCounter;
import org.gramsieve.search.Occurrence;

/**
 * One line of output: occurrences that stand close together on a line of a document.
 *
 * @param value the whole value
 * @param position the line and column of the first occurrence, in the value as it stands
 */
record Excerpt(ShownValue value, String position, List<Occurrence> occurrences) {
  private static final int CONTEXT_CHARS = 80;
  private static final int MAX_CHARS_BETWEEN_STARTS = 160;

  /** A line of up to this many characters is shown whole, and once. */
  private static final int MAX_WHOLE_LINE_CHARS = 500;

  /** A match is shortened if it has more line ends than this, and more characters than that. */
  private static final int MAX_LINE_ENDS_IN_MATCH = 2;

  private static final int MAX_MATCH_CHARS = 200;

  /** Whether a match runs over so many lines that it was hardly meant. */
  static boolean runsOn(String text, int start, int end) {
    return end - start > MAX_MATCH_CHARS
        && LineCounter.lineEnds(text, start, end, MAX_LINE_ENDS_IN_MATCH + 1)
            > MAX_LINE_ENDS_IN_MATCH;
  }

  /** Returns all of a document that is one line. */
  static Excerpt ofLine(Hit hit, ShownValues values) {
    String text = hit.document().values().get(0);
    int first = hit.occurrences().isEmpty() ? 0 : hit.occurrences().get(0).start();
    String position = hit.document().line() + ":" + (text.codePointCount(0, first) + 1);
    return new Excerpt(values.of(text), position, hit.occurrences());
  }

  /** Hands over excerpts that together hold every occurrence of a hit, in order. */
  static void forEach(Hit hit, ShownValues values, Consumer<Excerpt> sink) {
    List<Occurrence> all = hit.occurrences();
    LineCounter lines = new LineCounter("");
    for (int from = 0, to; from < all.size(); from = to) {
      Occurrence first = all.get(from);
      ShownValue value = values.of(hit, first);
      if (from == 0 || all.get(from - 1).value() != first.value()) {
        lines = new LineCounter(value.raw());
      }
      int end = first.end();
      for (to = from + 1; to < all.size() && joins(value, first, end, all.get(to)); to++) {
        end = Math.max(end, all.get(to).end());
      }
      sink.accept(new Excerpt(value, lines.position(first.start()), all.subList(from, to)));
    }
  }

  private static boolean joins(ShownValue value, Occurrence first, int end, Occurrence next) {
    if (next.value() != first.value()) {
      return false;
    }
    int from = value.start(first);
    int to = value.start(next);
    return next.start() < end
        || ((to - from <= MAX_CHARS_BETWEEN_STARTS
                || Context.lineFits(value.text(), from, MAX_WHOLE_LINE_CHARS))
            && LineCounter.lineEnds(value.text(), from, to, 1) == 0);
  }

  /** Returns the ids of the list entries that were found, each once. */
  static Set<String> ids(List<Occurrence> occurrences) {
    Set<String> ids = new LinkedHashSet<>();
    occurrences.forEach(each -> ids.addAll(each.ids()));
    return ids;
  }

  /** Returns {@code [2]} for the third of several values, and nothing for a document's only one. */
  String valueLabel(Hit hit) {
    return valueLabel(hit, occurrences.get(0));
  }

  static String valueLabel(Hit hit, Occurrence occurrence) {
    return hit.document().values().size() > 1 ? "[" + occurrence.value() + "]" : "";
  }

  /**
   * Renders the excerpt. Overlapping occurrences share one mark.
   *
   * @param escape makes a piece of the document safe to show
   * @param mark wraps an escaped piece, given the occurrences in it
   */
  String render(
      Cuts cuts, UnaryOperator<String> escape, BiFunction<String, List<Occurrence>, String> mark) {
    String text = value.text();
    int at = occurrences.isEmpty() ? 0 : value.start(occurrences.get(0));
    StringBuilder line = new StringBuilder(escape.apply(Context.before(text, at, width(cuts, at))));
    for (int from = 0, to = 0; from < occurrences.size(); from = to) {
      int start = value.start(occurrences.get(from));
      line.append(escape.apply(text.substring(at, start)));
      do {
        at = Math.max(at, value.end(occurrences.get(to++)));
      } while (to < occurrences.size() && value.start(occurrences.get(to)) < at);
      line.append(
          mark.apply(escape.apply(match(cuts, text, start, at)), occurrences.subList(from, to)));
    }
    return line.append(escape.apply(Context.after(text, at, width(cuts, at)))).toString();
  }

  private int width(Cuts cuts, int offset) {
    return cuts == Cuts.NONE || Context.lineFits(value.text(), offset, MAX_WHOLE_LINE_CHARS)
        ? Integer.MAX_VALUE
        : CONTEXT_CHARS;
  }

  /** Returns the text of a match, or only its two ends if it {@link #runsOn}. */
  static String match(Cuts cuts, String text, int start, int end) {
    if (cuts != Cuts.LINES_AND_MATCHES || !runsOn(text, start, end)) {
      return text.substring(start, end);
    }
    int lines = LineCounter.lineEnds(text, start, end, Integer.MAX_VALUE) + 1;
    return Context.after(text, start, CONTEXT_CHARS)
        + (" [… " + Printable.count(lines, "line") + " in all …] ")
        + Context.before(text, end, CONTEXT_CHARS);
  }
}
