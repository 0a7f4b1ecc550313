package org.gramsieve.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.cli.console.Terminal;
import org.gramsieve.cli.hits.Hit;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.Occurrence;

/** Prints hits and differences as JSON, an object a line. */
public final class JsonReport {
  private static final JsonFactory JSON = new JsonFactory();

  private final Terminal terminal;

  public JsonReport(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns a generator whose line ends when it is closed. */
  JsonGenerator newLine() throws IOException {
    return JSON.createGenerator(new LineWriter());
  }

  void print(Hit hit, ShownValues values) throws IOException {
    try (JsonGenerator json = newLine()) {
      json.writeStartObject();
      json.writeStringField("id", hit.id());
      if (hit.document().line() > 0) {
        json.writeStringField("file", hit.fileName());
        json.writeNumberField("line", hit.document().line());
      }
      if (hit.hasScore()) {
        json.writeNumberField("score", hit.score());
      }
      json.writeArrayFieldStart("occurrences");
      for (Occurrence occurrence : hit.occurrences()) {
        write(json, occurrence, values.of(hit, occurrence), values);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  public void printDifference(double distance, List<Change> changes) throws IOException {
    try (JsonGenerator json = newLine()) {
      json.writeStartObject();
      writeCost(json, "distance", distance);
      write(json, changes);
      json.writeEndObject();
    }
  }

  private static void write(
      JsonGenerator json, Occurrence occurrence, ShownValue value, ShownValues values)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("value", occurrence.value());
    json.writeNumberField("start", occurrence.start());
    json.writeNumberField("end", occurrence.end());
    writeCost(json, "distance", occurrence.distance());
    json.writeStringField("pattern", occurrence.pattern());
    if (!occurrence.ids().isEmpty()) {
      json.writeFieldName("ids");
      json.writeArray(occurrence.ids().toArray(String[]::new), 0, occurrence.ids().size());
    }
    // Programs rely on the text of HTML being the stretch from start to end.
    ShownValue quoted = values.areHtml() ? new ShownValue(value.raw()) : value;
    json.writeStringField("text", quoted.text(occurrence));
    if (values.areHtml()) {
      json.writeStringField("visibleText", value.text(occurrence));
    } else if (values.areOcr()) {
      writeBoxes(json, value.wordsIn(occurrence.start(), occurrence.end()));
    }
    if (occurrence.distance() > 0) {
      write(json, Change.all(occurrence, quoted));
    }
    json.writeEndObject();
  }

  private static void writeBoxes(JsonGenerator json, List<OcrText.Word> words) throws IOException {
    json.writeArrayFieldStart("boxes");
    for (OcrText.Word word : words) {
      json.writeStartObject();
      json.writeNumberField("page", word.area().page());
      writeCoordinate(json, "x", word.area().x());
      writeCoordinate(json, "y", word.area().y());
      writeCoordinate(json, "width", word.area().width());
      writeCoordinate(json, "height", word.area().height());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeCoordinate(JsonGenerator json, String name, double units)
      throws IOException {
    json.writeFieldName(name);
    json.writeNumber(BigDecimal.valueOf(units).stripTrailingZeros().toPlainString());
  }

  private static void write(JsonGenerator json, List<Change> changes) throws IOException {
    json.writeArrayFieldStart("alignment");
    for (Change change : changes) {
      json.writeStartObject();
      json.writeStringField("kind", change.kind());
      json.writeNumberField("patternStart", change.step().patternStart());
      json.writeNumberField("patternEnd", change.step().patternEnd());
      json.writeNumberField("textStart", change.step().textStart());
      json.writeNumberField("textEnd", change.step().textEnd());
      writeCost(json, "cost", change.step().cost());
      if (!change.isKept()) {
        json.writeStringField("pattern", change.inPattern());
        json.writeStringField("text", change.inText());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeCost(JsonGenerator json, String name, double cost) throws IOException {
    json.writeFieldName(name);
    json.writeNumber(Wording.number(cost));
  }

  /** Prints one line, and escapes the control characters that JSON would let pass. */
  private final class LineWriter extends Writer {
    @Override
    public void write(char[] chars, int offset, int length) {
      StringBuilder safe = new StringBuilder(length);
      for (int i = offset; i < offset + length; i++) {
        if (Printable.isControl(chars[i])) {
          safe.append(String.format(Locale.ROOT, "\\u%04X", (int) chars[i]));
        } else {
          safe.append(chars[i]);
        }
      }
      terminal.print(safe.toString());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
      terminal.print("\n");
    }
  }
}
