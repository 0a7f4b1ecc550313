package org.gramsieve.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.link.Link;
import org.gramsieve.cli.link.NamedRow;

/** Prints the links of two tables as CSV, or as an object of JSON a line. */
public final class LinkReport {
  /** Where a spreadsheet would start a formula. In some countries it cuts cells at semicolons. */
  private static final Pattern FORMULA = Pattern.compile("(?:^|(?<=;))(?=[\\s\"]*+[-=+@－＝＋＠])");

  private final Terminal terminal;
  private final boolean json;

  public LinkReport(Terminal terminal, boolean json) {
    this.terminal = terminal;
    this.json = json;
  }

  public void printHeader() {
    if (!json) {
      terminal.println("left_id,right_id,score,left_text,right_text,pairs");
    }
  }

  public void print(NamedRow left, Link link) throws IOException {
    if (!json) {
      String score = String.format(Locale.ROOT, "%.3f", link.score());
      String pairs =
          link.pairs().stream()
              .map(pair -> pair.left() + "=" + pair.right())
              .collect(joining(" | "));
      printCells(
          List.of(left.id(), link.rightId(), score, link.leftName(), link.rightName(), pairs));
      return;
    }
    try (JsonGenerator line = new JsonReport(terminal).newLine()) {
      line.writeStartObject();
      line.writeStringField("left_id", left.id());
      line.writeStringField("right_id", link.rightId());
      line.writeNumberField("score", link.score());
      line.writeStringField("left_text", link.leftName());
      line.writeStringField("right_text", link.rightName());
      line.writeArrayFieldStart("pairs");
      for (Link.Pair pair : link.pairs()) {
        line.writeArray(new String[] {pair.left(), pair.right()}, 0, 2);
      }
      line.writeEndArray();
      line.writeEndObject();
    }
  }

  public void printUnlinked(NamedRow left) throws IOException {
    String name = left.names().isEmpty() ? "" : left.names().get(0);
    if (!json) {
      printCells(List.of(left.id(), "", "", name, "", ""));
      return;
    }
    try (JsonGenerator line = new JsonReport(terminal).newLine()) {
      line.writeStartObject();
      line.writeStringField("left_id", left.id());
      line.writeStringField("left_text", name);
      line.writeEndObject();
    }
  }

  private void printCells(List<String> cells) {
    terminal.println(cells.stream().map(LinkReport::cell).collect(joining(",")));
  }

  private static String cell(String text) {
    String inert = FORMULA.matcher(Printable.oneLine(text)).replaceAll("'");
    boolean needsQuotes = inert.chars().anyMatch(c -> c == ',' || c == ';' || c == '"');
    return needsQuotes ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
