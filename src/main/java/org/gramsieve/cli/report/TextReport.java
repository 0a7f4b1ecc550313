package org.gramsieve.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.gramsieve.cli.console.Palette;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Occurrence;

/** Prints hits as {@code id:line:column: text}, which editors can jump to. */
public final class TextReport {
  private static final int LONGEST_STRETCH_SHOWN = 60;

  private final Terminal terminal;
  private final Palette palette;

  public TextReport(Terminal terminal, Palette palette) {
    this.terminal = terminal;
    this.palette = palette;
  }

  /** With {@code explain}, each line is followed by one for each occurrence in it. */
  public void print(Hit hit, boolean explain) {
    String id = Printable.escape(hit.id());
    Excerpt.forEach(
        hit,
        excerpt -> {
          terminal.println(
              (palette.name(id + excerpt.valueLabel(hit)) + ":")
                  + (palette.position(excerpt.position()) + ": ")
                  + excerpt.render(Printable::oneLine, this::mark));
          if (explain) {
            excerpt.occurrences().forEach(each -> terminal.println(explain(each, excerpt.text())));
          }
        });
    if (explain) {
      terminal.println("  score " + Wording.number(hit.score()));
    }
  }

  private String mark(String text, List<Occurrence> occurrences) {
    return occurrences.stream().allMatch(occurrence -> occurrence.distance() == 0)
        ? palette.exact(text)
        : palette.inexact(text);
  }

  private String explain(Occurrence occurrence, String value) {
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
    return Printable.oneLine(Wording.shorten(text, LONGEST_STRETCH_SHOWN));
  }
}
