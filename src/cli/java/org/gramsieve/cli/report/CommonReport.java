package org.gramsieve.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.input.LineCounter;
import org.gramsieve.cli.input.TextDocument;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.CommonPassage;
import org.gramsieve.search.Occurrence;

/** Prints common passages with their places, as text or JSON. */
public final class CommonReport {
  private static final int MAX_LENGTH_SHOWN = 300;
  private static final int MAX_PLACES_SHOWN = 10;

  /** One of the texts that were compared: a value of a document. */
  public record Source(String fileName, TextDocument document, int value) {
    public String text() {
      return document.values().get(value);
    }
  }

  private final Terminal terminal;
  private final List<Source> sources;
  private final boolean lines;
  private final boolean json;

  /** With {@code lines}, the documents are lines of their files. */
  public CommonReport(Terminal terminal, List<Source> sources, boolean lines, boolean json) {
    this.terminal = terminal;
    this.sources = sources;
    this.lines = lines;
    this.json = json;
  }

  public void print(CommonPassage passage) throws IOException {
    if (json) {
      printJson(passage);
      return;
    }
    terminal.println(
        (Printable.count(passage.length(), "character")
                + " in "
                + Printable.count(passage.textCount(), "text"))
            + (": \""
                + Printable.escape(Wording.shorten(passage.text(), MAX_LENGTH_SHOWN))
                + "\""));
    List<Occurrence> places = passage.occurrences();
    places.stream()
        .limit(MAX_PLACES_SHOWN)
        .forEach(place -> terminal.println("  " + Printable.escape(describe(place))));
    if (places.size() > MAX_PLACES_SHOWN) {
      terminal.println(
          "  and "
              + Printable.count(places.size() - MAX_PLACES_SHOWN, "more place")
              + ", which --json lists");
    }
  }

  private String describe(Occurrence place) {
    Source source = sources.get(place.value());
    TextDocument document = source.document();
    String name = lines ? source.fileName() : document.id(source.fileName());
    return name
        + (document.values().size() > 1 ? "[" + source.value() + "]:" : ":")
        + new LineCounter(source.text(), lines ? document.line() : 1).position(place.start());
  }

  private void printJson(CommonPassage passage) throws IOException {
    try (JsonGenerator out = new JsonReport(terminal).newLine()) {
      out.writeStartObject();
      out.writeStringField("text", passage.text());
      out.writeNumberField("length", passage.length());
      out.writeNumberField("texts", passage.textCount());
      out.writeArrayFieldStart("occurrences");
      for (Occurrence place : passage.occurrences()) {
        Source source = sources.get(place.value());
        out.writeStartObject();
        out.writeStringField("id", source.document().id(source.fileName()));
        out.writeNumberField("value", source.value());
        out.writeNumberField("start", place.start());
        out.writeNumberField("end", place.end());
        out.writeEndObject();
      }
      out.writeEndArray();
      out.writeEndObject();
    }
  }
}
