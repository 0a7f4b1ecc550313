package org.gramsieve.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gramsieve.cli.console.Palette;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.cli.input.LineCounter;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Occurrence;

/** Prints hits as {@code id:line:column: text}, which editors can jump to. */
final class TextReport {
  private static final int MAX_STRETCH_SHOWN = 60;

  private final Terminal terminal;
  private final Palette palette;
  private final Label label;
  private final Cuts cuts;
  private final ShownValues values;
  private final boolean explain;

  /** With {@code explain}, each line is followed by one for each occurrence in it. */
  TextReport(
      Terminal terminal,
      Palette palette,
      Label label,
      Cuts cuts,
      ShownValues values,
      boolean explain) {
    this.terminal = terminal;
    this.palette = palette;
    this.label = label;
    this.cuts = cuts;
    this.values = values;
    this.explain = explain;
  }

  void print(Hit hit) {
    if (cuts == Cuts.NONE) {
      print(hit.fileName(), Excerpt.ofLine(hit, values), Printable::keepingTabs);
    } else {
      Excerpt.forEach(
          hit,
          values,
          excerpt -> print(hit.id() + excerpt.valueLabel(hit), excerpt, Printable::oneLine));
    }
    if (explain && hit.hasScore()) {
      terminal.println("  score " + Wording.number(hit.score()));
    }
  }

  private void print(String name, Excerpt excerpt, UnaryOperator<String> escape) {
    terminal.println(
        place(name, excerpt.position())
            + excerpt.render(cuts, escape, this::mark)
            + ids(excerpt.occurrences()));
    if (explain) {
      excerpt.occurrences().forEach(each -> terminal.println(explain(each, excerpt.value())));
    }
  }

  /** Prints the text of each occurrence on a line of its own. */
  void printMatches(Hit hit) {
    LineCounter lines = new LineCounter("");
    int value = -1;
    for (Occurrence each : hit.occurrences()) {
      ShownValue shown = values.of(hit, each);
      if (each.value() != value) {
        value = each.value();
        lines = new LineCounter(shown.raw(), cuts == Cuts.NONE ? hit.document().line() : 1);
      }
      String name = cuts == Cuts.NONE ? hit.fileName() : hit.id() + Excerpt.valueLabel(hit, each);
      String match =
          Printable.oneLine(Excerpt.match(cuts, shown.text(), shown.start(each), shown.end(each)));
      terminal.println(
          place(name, lines.position(each.start()))
              + mark(match, List.of(each))
              + ids(List.of(each)));
      if (explain) {
        terminal.println(explain(each, shown));
      }
    }
  }

  void printFileName(String fileName) {
    terminal.println(palette.name(Printable.escape(fileName)));
  }

  /**
   * Prints a line that only stands near a hit, with dashes where a hit has colons, as grep does.
   */
  void printContext(String fileName, TextDocument line) {
    terminal.println(
        place(fileName, Long.toString(line.line()), "-")
            + Printable.keepingTabs(values.of(line.values().get(0)).text()));
  }

  private String place(String name, String position) {
    return place(name, position, ":");
  }

  private String place(String name, String position, String separator) {
    return switch (label) {
      case NAME_AND_POSITION ->
          palette.name(Printable.escape(name))
              + separator
              + palette.position(position)
              + separator
              + " ";
      case POSITION -> palette.position(position) + separator + " ";
      case NONE -> "";
    };
  }

  /** Returns a tab and the ids of the keywords that were found, if they have any. */
  private static String ids(List<Occurrence> occurrences) {
    Set<String> ids = Excerpt.ids(occurrences);
    return ids.isEmpty() ? "" : "\t" + Printable.escape(String.join(",", ids));
  }

  private String mark(String text, List<Occurrence> occurrences) {
    return occurrences.stream().allMatch(occurrence -> occurrence.distance() == 0)
        ? palette.exact(text)
        : palette.inexact(text);
  }

  private String explain(Occurrence occurrence, ShownValue value) {
    String head = "  \"" + shortened(occurrence.pattern()) + "\" ";
    if (occurrence.distance() == 0) {
      return head + "exactly";
    }
    List<Change> changes = Change.all(occurrence, value);
    return (head + "at distance " + Wording.number(occurrence.distance()) + ": ")
        + changes.stream()
            .map(
                change -> change.isKept() ? shortened(change.inText()) : change.asWordDiff(palette))
            .collect(joining())
        + changes.stream()
            .filter(change -> !change.isKept())
            .map(Change::summary)
            .collect(joining(", ", " (", ")"));
  }

  private static String shortened(String text) {
    return Printable.oneLine(Wording.shorten(text, MAX_STRETCH_SHOWN));
  }
}
