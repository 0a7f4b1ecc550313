package org.gramsieve.engines;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One of the library's cases, with the document and the request that put it to a server. */
public record Case(String id, JsonNode json) {
  private static final String FOLDER = "src/test/resources/org/gramsieve/cases/";

  /** The keys that are settings of the field, each with its part of the field's name. */
  private static final List<Map.Entry<String, String>> SETTINGS =
      List.of(
          Map.entry("case_sensitive", "_cased"),
          Map.entry("ignore_accents", "_unaccented"),
          Map.entry("folding_version", "_v2"),
          Map.entry("ignore_separators", "_joined"));

  /** Returns the cases for sieve fields with the first version of folding. */
  public static List<Case> all() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String name : List.of("phrases", "keywords", "metrics")) {
      cases.addAll(read(name, FOLDER));
    }
    cases.addAll(read("patterns", "engines/testing/"));
    return cases;
  }

  /** Returns the cases for sieve fields with the second version of folding. */
  public static List<Case> scripts() throws IOException {
    return read("scripts", FOLDER);
  }

  /** Returns the cases for word queries, on a text field with {@code SieveAnalyzer}'s words. */
  public static List<Case> words() throws IOException {
    return read("words", FOLDER);
  }

  private static List<Case> read(String name, String folder) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String line : Checkout.read(folder + name + ".jsonl").strip().split("\n", -1)) {
      cases.add(new Case(name + cases.size(), Http.json(line)));
    }
    return cases;
  }

  public String name() {
    return json.get("name").asText();
  }

  /** Says whether this is a word query. It then has {@link #matches}, and no occurrences. */
  public boolean isMatch() {
    return json.has("match");
  }

  /** Says whether the request finds the case's document. */
  public boolean matches() {
    return isMatch() ? expected().asBoolean() : !expected().isEmpty();
  }

  /** Returns the settings of the field that differ from the defaults, by their names. */
  public ObjectNode settings() {
    ObjectNode settings = Http.JSON.createObjectNode();
    for (Map.Entry<String, String> setting : SETTINGS) {
      JsonNode value = json.path(setting.getKey());
      if (value.isBoolean() ? value.asBoolean() : value.asInt() > 1) {
        settings.set(setting.getKey(), value);
      }
    }
    return settings;
  }

  /** Returns the name of its field, which it shares with the cases that have its settings. */
  public String field() {
    ObjectNode settings = settings();
    return SETTINGS.stream()
        .filter(setting -> settings.has(setting.getKey()))
        .map(Map.Entry::getValue)
        .collect(Collectors.joining("", isMatch() ? "text_words" : "text_sieve", ""));
  }

  public List<String> values() {
    JsonNode text = json.get("text");
    return text.isArray() ? Http.strings(text) : List.of(text.asText());
  }

  public ObjectNode document() {
    return Http.JSON.createObjectNode().put("id", id).set(field(), json.get("text"));
  }

  /** Returns the options of the request. */
  public ObjectNode options() {
    ObjectNode options = json.deepCopy();
    options.remove(List.of("name", "text", "expect"));
    SETTINGS.forEach(setting -> options.remove(setting.getKey()));
    if (options.has("pattern")) {
      options.set("query", options.remove("pattern"));
    }
    if (options.has("k")) {
      options.set("max_edits", options.remove("k"));
    }
    return options;
  }

  /** Returns value, start, end and distance for each occurrence. */
  public JsonNode expected() {
    return json.get("expect");
  }

  /** Returns the values that match, trimmed, with tags around each run of overlapping matches. */
  public List<String> marked() {
    List<String> marked = new ArrayList<>();
    for (int value = 0; value < values().size(); value++) {
      String text = values().get(value);
      StringBuilder out = new StringBuilder();
      int done = 0;
      for (JsonNode found : expected()) {
        int start = found.get(1).asInt();
        int end = found.get(2).asInt();
        if (found.get(0).asInt() != value || end <= done) {
          continue;
        }
        if (start < done) {
          out.setLength(out.length() - "</em>".length());
          out.append(text, done, end);
        } else {
          out.append(text, done, start).append("<em>").append(text, start, end);
        }
        out.append("</em>");
        done = end;
      }
      if (done > 0) {
        marked.add((out + text.substring(done)).strip());
      }
    }
    return marked;
  }
}
