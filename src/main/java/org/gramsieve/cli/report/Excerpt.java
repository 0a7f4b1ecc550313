package org.gramsieve.cli.report;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.cli.input.LineCounter;
import org.gramsieve.search.Occurrence;

/**
 * One line of output: occurrences that stand close together on a line of a document.
 *
 * @param text the whole value
 * @param position the line and column of the first occurrence
 */
record Excerpt(String text, String position, List<Occurrence> occurrences) {
  private static final int CONTEXT_CHARS = 80;
  private static final int MAX_CHARS_BETWEEN_STARTS = 160;

  /** Hands over excerpts that together hold every occurrence of a hit, in order. */
  static void forEach(Hit hit, Consumer<Excerpt> sink) {
    List<Occurrence> all = hit.occurrences();
    LineCounter lines = new LineCounter("");
    for (int from = 0, to; from < all.size(); from = to) {
      Occurrence first = all.get(from);
      String text = hit.valueOf(first);
      if (from == 0 || all.get(from - 1).value() != first.value()) {
        lines = new LineCounter(text);
      }
      int end = first.end();
      for (to = from + 1; to < all.size() && joins(text, first, end, all.get(to)); to++) {
        end = Math.max(end, all.get(to).end());
      }
      sink.accept(new Excerpt(text, lines.position(first.start()), all.subList(from, to)));
    }
  }

  private static boolean joins(String text, Occurrence first, int end, Occurrence next) {
    if (next.value() != first.value()) {
      return false;
    }
    return next.start() < end
        || (next.start() - first.start() <= MAX_CHARS_BETWEEN_STARTS
            && text.substring(first.start(), next.start())
                .chars()
                .noneMatch(c -> LineCounter.isLineEnd((char) c)));
  }

  /** Returns {@code [2]} for the third of several values, and nothing for a document's only one. */
  String valueLabel(Hit hit) {
    return hit.document().values().size() > 1 ? "[" + occurrences.get(0).value() + "]" : "";
  }

  /**
   * Renders the excerpt. Overlapping occurrences share one mark.
   *
   * @param escape makes a piece of the document safe to show
   * @param mark wraps an escaped piece, given the occurrences in it
   */
  String render(UnaryOperator<String> escape, BiFunction<String, List<Occurrence>, String> mark) {
    int at = occurrences.get(0).start();
    StringBuilder line = new StringBuilder(escape.apply(Context.before(text, at, CONTEXT_CHARS)));
    for (int from = 0, to = 0; from < occurrences.size(); from = to) {
      int start = occurrences.get(from).start();
      line.append(escape.apply(text.substring(at, start)));
      do {
        at = Math.max(at, occurrences.get(to++).end());
      } while (to < occurrences.size() && occurrences.get(to).start() < at);
      line.append(
          mark.apply(escape.apply(text.substring(start, at)), occurrences.subList(from, to)));
    }
    return line.append(escape.apply(Context.after(text, at, CONTEXT_CHARS))).toString();
  }
}
