package org.gramsieve.engines;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One of the library's cases, with the document and the request that put it to a server. */
public record Case(String id, JsonNode json) {
  private static final List<String> FILES =
      List.of(
          "src/test/resources/org/gramsieve/cases/phrases.jsonl",
          "src/test/resources/org/gramsieve/cases/keywords.jsonl",
          "src/test/resources/org/gramsieve/cases/metrics.jsonl",
          "engines/testing/patterns.jsonl");

  public static List<Case> all() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String file : FILES) {
      for (String line : Checkout.read(file).strip().split("\n", -1)) {
        cases.add(new Case("case" + cases.size(), Http.json(line)));
      }
    }
    return cases;
  }

  public String name() {
    return json.get("name").asText();
  }

  /** Returns a field with the settings that the case asks for. It shares it with other cases. */
  public String field() {
    if (json.path("case_sensitive").asBoolean()) {
      return "text_sieve_cased";
    }
    return json.path("ignore_accents").asBoolean() ? "text_sieve_unaccented" : "text_sieve";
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
    options.remove(List.of("name", "text", "expect", "case_sensitive", "ignore_accents"));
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
