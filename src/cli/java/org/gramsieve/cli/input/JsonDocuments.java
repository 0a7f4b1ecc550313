package org.gramsieve.cli.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file of JSON objects, each of which is a document: JSON Lines, where a broken line
 * costs no other, or an array.
 */
final class JsonDocuments {
  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final Keys keys;
  private final JsonObjects objects;
  private final FileNotes notes;
  private long withoutText;
  private long firstLineWithoutText;

  JsonDocuments(Keys keys, FileNotes notes) {
    this.keys = keys;
    this.objects = new JsonObjects(keys);
    this.notes = notes;
  }

  void readLines(Reader text, DocumentSink sink) throws IOException {
    LineReader lines = new LineReader(text);
    while (lines.nextLine()) {
      TextDocument document = parseLine(lines);
      if (document != null) {
        sink.accept(document);
      }
      if (!sink.wantsMore()) {
        return;
      }
    }
    reportMissingKeys("line");
  }

  /** Reads an array of objects, or objects one after another, and numbers them from 1. */
  void readArray(Reader text, DocumentSink sink) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      long number = 0;
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        boolean outermost = parser.getParsingContext().getNestingDepth() <= 1;
        if (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && outermost)) {
          continue;
        }
        TextDocument document = parseElement(parser, ++number);
        if (document != null) {
          sink.accept(document);
        }
        if (!sink.wantsMore()) {
          return;
        }
      }
      reportMissingKeys("object");
    } catch (JsonProcessingException e) {
      notes.error(lineOf(e), "not valid JSON: " + reason(e, "file") + "; the rest is left out");
    }
  }

  private @Nullable TextDocument parseLine(LineReader lines) throws IOException {
    String fault;
    try (JsonParser parser = JSON.createParser(lines)) {
      if (parser.nextToken() == JsonToken.START_ARRAY) {
        fault =
            "a JSON array, where JSON Lines has one object a line (jq -c '.[]' converts, and"
                + " --format json reads it)";
      } else if (!parser.hasToken(JsonToken.START_OBJECT)) {
        fault = "not a JSON object, as each line of JSON Lines must be";
      } else {
        fault = objects.read(parser);
        if (fault == null && parser.nextToken() != null) {
          fault = "more follows the object; give each object a line of its own";
        }
      }
    } catch (JsonProcessingException e) {
      fault = "not valid JSON: " + reason(e, "line");
    }
    if (fault != null) {
      notes.brokenLine(lines.line(), fault);
      return null;
    }
    return document(lines.line(), lines.line());
  }

  private @Nullable TextDocument parseElement(JsonParser parser, long number) throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    String fault =
        parser.hasToken(JsonToken.START_OBJECT) ? objects.read(parser) : "not a JSON object";
    if (fault != null) {
      parser.skipChildren();
      notes.broken(line, fault + "; element " + number + " is left out");
      return null;
    }
    return document(line, number);
  }

  private @Nullable TextDocument document(long line, long number) {
    List<String> values = objects.values();
    if (values == null) {
      if (withoutText++ == 0) {
        firstLineWithoutText = line;
      }
      return null;
    }
    return new TextDocument(number, objects.id(), values);
  }

  private void reportMissingKeys(String unit) {
    if (objects.count() == 0) {
      return;
    }
    List<String> wanted = keys.texts(objects::sawKey);
    List<String> missing = wanted.stream().filter(key -> !objects.sawKey(key)).toList();
    if (!missing.isEmpty()) {
      notes.error(
          ("no " + unit + " has the key \"" + String.join("\" or \"", missing) + "\"")
              + ("; name the one with the text by " + keys.textOption() + ".")
              + (" The keys are: " + objects.keyList()));
    } else if (withoutText > 0) {
      notes.warn(
          firstLineWithoutText,
          ("no key \"" + String.join("\" or \"", wanted) + "\" here, so nothing to search")
              + (" (" + Printable.count(withoutText, "such " + unit) + " in all)"));
    }
    if (missing.isEmpty() && keys.namedId() != null && !objects.sawKey(keys.id())) {
      notes.warn(
          ("no " + unit + " has the key \"" + keys.id() + "\" that " + keys.idOption() + " names.")
              + (" The keys are: " + objects.keyList()));
    }
  }

  static long lineOf(JsonProcessingException e) {
    return e.getLocation() == null ? 1 : e.getLocation().getLineNr();
  }

  /** Keeps what Jackson says of the input, and drops its advice to programmers. */
  static String reason(JsonProcessingException e, String unit) {
    String message = e.getOriginalMessage();
    if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "the " + unit + " ends inside " + (unit.equals("line") ? "its object" : "a value");
    }
    String reason = Wording.shorten(message.replaceFirst("(?s): .*", ""), 120);
    return e.getLocation() == null
        ? reason
        : reason + " near column " + e.getLocation().getColumnNr();
  }
}
