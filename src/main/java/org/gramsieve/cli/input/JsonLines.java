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
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.gramsieve.cli.console.Printable;
import org.gramsieve.match.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads one JSON Lines file, a document a line. A broken line is reported and costs no other. */
final class JsonLines {
  private static final int MAX_KEYS_LISTED = 30;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  /** Thrown for a line that is JSON but no document. */
  private static final class ShapeException extends Exception {
    private static final long serialVersionUID = 1L;

    ShapeException(String message) {
      super(message);
    }
  }

  private final String idKey;
  private final String textKey;
  private final FileNotes notes;
  private final Set<String> keys = new LinkedHashSet<>();
  private boolean sawTextKey;
  private long linesWithoutText;
  private long firstLineWithoutText;

  JsonLines(String idKey, String textKey, FileNotes notes) {
    this.idKey = idKey;
    this.textKey = textKey;
    this.notes = notes;
  }

  void read(Reader text, Consumer<TextDocument> sink) throws IOException {
    LineReader lines = new LineReader(text);
    while (lines.nextLine()) {
      TextDocument document = parseOrReport(lines);
      if (document != null) {
        sink.accept(document);
      }
    }
    if (linesWithoutText > 0 && sawTextKey) {
      notes.warn(
          firstLineWithoutText,
          ("no key \"" + textKey + "\" here, so nothing to search")
              + (" (" + Printable.count(linesWithoutText, "such line") + " in all)"));
    } else if (linesWithoutText > 0) {
      notes.error(
          ("no line has the key \"" + textKey + "\"; name the one with the text by --text-key.")
              + (" The keys are: " + (keys.isEmpty() ? "(none)" : String.join(", ", keys))));
    }
  }

  private @Nullable TextDocument parseOrReport(LineReader lines) throws IOException {
    try (JsonParser parser = JSON.createParser(lines)) {
      return parse(parser, lines.line());
    } catch (ShapeException e) {
      notes.brokenLine(lines.line(), String.valueOf(e.getMessage()));
    } catch (JsonProcessingException e) {
      notes.brokenLine(lines.line(), "not valid JSON: " + reason(e));
    }
    return null;
  }

  private @Nullable TextDocument parse(JsonParser parser, long line)
      throws IOException, ShapeException {
    if (parser.nextToken() == JsonToken.START_ARRAY) {
      throw new ShapeException(
          "a JSON array, where JSON Lines has one object a line (jq -c '.[]' converts)");
    }
    if (!parser.hasToken(JsonToken.START_OBJECT)) {
      throw new ShapeException("not a JSON object, as each line of JSON Lines must be");
    }
    String id = null;
    List<String> values = null;
    for (String key; (key = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      if (keys.size() < MAX_KEYS_LISTED) {
        keys.add(key);
      }
      if (key.equals(idKey)) {
        id = id(parser);
      }
      if (key.equals(textKey)) {
        if (values != null) {
          throw new ShapeException("the key \"" + textKey + "\" stands twice");
        }
        sawTextKey = true;
        values = values(parser);
      }
      parser.skipChildren();
    }
    if (parser.nextToken() != null) {
      throw new ShapeException("more follows the object; give each object a line of its own");
    }
    if (values == null) {
      if (linesWithoutText++ == 0) {
        firstLineWithoutText = line;
      }
      return null;
    }
    return new TextDocument(line, id, values);
  }

  private @Nullable String id(JsonParser parser) throws IOException, ShapeException {
    if (parser.currentToken().isStructStart()) {
      throw new ShapeException("\"" + idKey + "\" is no string or number (see --id-key)");
    }
    String id = parser.hasToken(JsonToken.VALUE_NULL) ? "" : wellFormed(parser.getText());
    return id.isEmpty() ? null : id;
  }

  private List<String> values(JsonParser parser) throws IOException, ShapeException {
    if (!parser.hasToken(JsonToken.START_ARRAY)) {
      return List.of(value(parser));
    }
    List<String> values = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      values.add(value(parser));
    }
    return values;
  }

  /** A null counts as an empty text, so that the values after it keep their numbers. */
  private String value(JsonParser parser) throws IOException, ShapeException {
    if (parser.hasToken(JsonToken.VALUE_NULL)) {
      return "";
    }
    if (!parser.hasToken(JsonToken.VALUE_STRING)) {
      throw new ShapeException(
          "\"" + textKey + "\" is no string or list of strings (see --text-key)");
    }
    return wellFormed(parser.getText());
  }

  /** Replaces unpaired surrogates, which JSON can spell but an index cannot store. */
  private static String wellFormed(String text) {
    char[] mended = null;
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isSurrogate(text.charAt(i))) {
        continue;
      }
      if (Character.isSupplementaryCodePoint(text.codePointAt(i))) {
        i++;
      } else {
        mended = mended == null ? text.toCharArray() : mended;
        mended[i] = '\uFFFD';
      }
    }
    return mended == null ? text : new String(mended);
  }

  /** Keeps what Jackson says of the input, and drops its advice to programmers. */
  private static String reason(JsonProcessingException e) {
    String message = e.getOriginalMessage();
    if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "the line ends inside its object";
    }
    String reason = Wording.shorten(message.replaceFirst("(?s): .*", ""), 120);
    return e.getLocation() == null
        ? reason
        : reason + " near column " + e.getLocation().getColumnNr();
  }
}
