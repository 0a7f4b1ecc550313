package org.gramsieve.engines;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One request to a small index, from the library's {@code searches.jsonl}. Scores depend on the
 * statistics of a field, so each case has a field of its own.
 */
public record SearchCase(int number, JsonNode json) {
  private static final String FILE = "src/test/resources/org/gramsieve/cases/searches.jsonl";

  /** Returns all cases that the library has. */
  public static List<SearchCase> all() throws IOException {
    List<SearchCase> cases = new ArrayList<>();
    Checkout.read(FILE)
        .lines()
        .forEach(line -> cases.add(new SearchCase(cases.size(), Http.json(line))));
    return cases;
  }

  public String name() {
    return json.get("name").asText();
  }

  /** Says whether this searches the words of a text field. */
  public boolean isMatch() {
    return options().has("match") || options().has("search_box") || options().has("resembles");
  }

  /** Says whether this searches parts of the terms of a text or keyword field. */
  public boolean isOnTerms() {
    return json.at("/field/on_terms").asBoolean();
  }

  /** Returns {@code sieve}, {@code english} or {@code keyword}. */
  public String analyzer() {
    return json.path("analyzer").asText("sieve");
  }

  /** Returns the options of the request. */
  public ObjectNode options() {
    return json.get("request").deepCopy();
  }

  /** Returns how to fold, without {@code on_terms}. For words, the analyzer must do so. */
  public ObjectNode settings() {
    ObjectNode settings =
        json.has("field") ? json.get("field").deepCopy() : Http.JSON.createObjectNode();
    settings.remove("on_terms");
    return settings;
  }

  /** Returns the name of its field. */
  public String field() {
    return "case" + number;
  }

  /** Returns the id of one of its documents, which are numbered from 0. */
  public String id(int document) {
    return field() + "-" + document;
  }

  /** Returns its documents, each with the key {@code id} and its text under this name. */
  public List<ObjectNode> documents(String field) {
    return IntStream.range(0, json.get("docs").size())
        .mapToObj(
            i ->
                Http.JSON
                    .createObjectNode()
                    .put("id", id(i))
                    .<ObjectNode>set(field, json.get("docs").get(i)))
        .toList();
  }

  /** Asserts what the case says of the hits, given the score of each by its id. */
  public void checkHits(Map<String, Double> scores) {
    String message = name() + ": " + scores;
    JsonNode all = json.has("order") ? json.get("order") : json.get("hits");
    if (all != null) {
      assertEquals(message, all.size(), scores.size());
      all.forEach(hit -> assertTrue(message, scores.containsKey(id(hit.asInt()))));
    }
    for (int i = 1; i < json.path("order").size(); i++) {
      double above = scores.get(id(json.get("order").get(i - 1).asInt()));
      assertTrue(message, above > scores.get(id(json.get("order").get(i).asInt())));
    }
    for (String end : List.of("first", "last")) {
      if (json.has(end)) {
        Double own = scores.get(id(json.get(end).asInt()));
        assertTrue(message, own != null);
        long asFarOut =
            scores.values().stream().filter(s -> end.equals("first") ? s >= own : s <= own).count();
        assertEquals(message, 1, asFarOut);
      }
    }
  }

  /** Asserts what it says of document 0, given that with {@code <em>} around each occurrence. */
  public void checkMarks(String marked) {
    if (json.has("mark")) {
      assertEquals(name(), json.get("mark").asText().replace("mark>", "em>"), marked);
    }
    if (json.has("found")) {
      List<String> found = new ArrayList<>();
      for (int at = marked.indexOf("<em>"); at >= 0; at = marked.indexOf("<em>", at + 1)) {
        found.add(marked.substring(at + "<em>".length(), marked.indexOf("</em>", at)));
      }
      assertEquals(name(), Http.strings(json.get("found")), found);
    }
  }
}
