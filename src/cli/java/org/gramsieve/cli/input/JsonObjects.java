package org.gramsieve.cli.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the id and the texts out of one JSON object after another. A key such as {@code
 * author.name} leads into inner objects, and through arrays of them.
 */
final class JsonObjects {
  private static final int MAX_KEYS_LISTED = 30;

  private final Keys keys;
  private final Set<String> textKeys = new HashSet<>();

  /** The keys of the inner objects that hold a key that is wanted. */
  private final Set<String> leadingOn = new HashSet<>();

  private final Set<String> listed = new LinkedHashSet<>();
  private final Set<String> seen = new HashSet<>();
  private long count;

  // Of the last object.
  private final Map<String, List<String>> texts = new HashMap<>();
  private @Nullable String id;
  private @Nullable String fault;

  JsonObjects(Keys keys) {
    this.keys = keys;
    textKeys.addAll(keys.texts());
    textKeys.addAll(keys.texts(key -> false));
    List<String> wanted = new ArrayList<>(textKeys);
    wanted.add(keys.id());
    for (String key : wanted) {
      for (int dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
        leadingOn.add(key.substring(0, dot));
      }
    }
  }

  /** Reads from an object's start to its end, and returns why it is no document, if it is none. */
  @Nullable String read(JsonParser parser) throws IOException {
    texts.clear();
    id = null;
    fault = null;
    readObject(parser, "", false);
    count += fault == null ? 1 : 0;
    return fault;
  }

  @Nullable String id() {
    return id;
  }

  /**
   * Returns the texts in the order of the keys, or null if the object has none of them. A missing
   * key counts as an empty text, so that the values after it keep their numbers.
   */
  @Nullable List<String> values() {
    if (texts.isEmpty()) {
      return null;
    }
    List<String> values = new ArrayList<>();
    for (String key : keys.texts(texts::containsKey)) {
      values.addAll(texts.getOrDefault(key, List.of("")));
    }
    return values;
  }

  /** Returns how many objects were read without a fault. */
  long count() {
    return count;
  }

  /** Whether any object so far had this key, which is one of those wanted. */
  boolean sawKey(String key) {
    return seen.contains(key);
  }

  /** Names the first keys that were met. */
  String keyList() {
    return listed.isEmpty() ? "(none)" : String.join(", ", listed);
  }

  private void readObject(JsonParser parser, String prefix, boolean inArray) throws IOException {
    for (String name; (name = parser.nextFieldName()) != null; ) {
      String key = prefix.isEmpty() ? name : prefix + name;
      parser.nextToken();
      if (listed.size() < MAX_KEYS_LISTED) {
        listed.add(key);
      }
      if (key.equals(keys.id())) {
        seen.add(key);
        readId(parser);
      }
      if (textKeys.contains(key)) {
        seen.add(key);
        if (texts.containsKey(key) && !inArray) {
          fault = "the key \"" + key + "\" stands twice";
        }
        readTexts(parser, key, texts.computeIfAbsent(key, unused -> new ArrayList<>()));
      } else if (leadingOn.contains(key)) {
        readInner(parser, key + ".", inArray);
      } else {
        parser.skipChildren();
      }
    }
  }

  private void readInner(JsonParser parser, String prefix, boolean inArray) throws IOException {
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      readObject(parser, prefix, inArray);
    } else if (parser.hasToken(JsonToken.START_ARRAY)) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        readInner(parser, prefix, true);
      }
    }
  }

  private void readId(JsonParser parser) throws IOException {
    if (parser.currentToken().isStructStart()) {
      fault = "\"" + keys.id() + "\" is no string or number (see --id-key)";
    } else {
      String text = scalar(parser);
      id = text.isEmpty() ? null : text;
    }
  }

  private void readTexts(JsonParser parser, String key, List<String> values) throws IOException {
    if (!parser.hasToken(JsonToken.START_ARRAY)) {
      readText(parser, key, values);
      return;
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      readText(parser, key, values);
    }
  }

  /** Under a key that the user chose, a number is text too, as the cell of a table would be. */
  private void readText(JsonParser parser, String key, List<String> values) throws IOException {
    JsonToken token = parser.currentToken();
    boolean isText = token == JsonToken.VALUE_STRING || token == JsonToken.VALUE_NULL;
    if (isText || (token.isScalarValue() && !keys.namedTexts().isEmpty())) {
      values.add(scalar(parser));
    } else {
      fault = "\"" + key + "\" is no string or list of strings (see " + keys.textOption() + ")";
      parser.skipChildren();
    }
  }

  /**
   * Returns a null as an empty text, and replaces unpaired surrogates, which no index can store.
   */
  static String scalar(JsonParser parser) throws IOException {
    String text = parser.hasToken(JsonToken.VALUE_NULL) ? "" : parser.getText();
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
}
