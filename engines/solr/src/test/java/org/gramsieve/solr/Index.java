package org.gramsieve.solr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.gramsieve.engines.Http;

/** A collection, as seen through one node. Parameters are given as {@code name=value}. */
record Index(Http node, String name) {
  Http.Response tryAdd(Object documents) {
    return node.post("/solr/" + name + "/update?commit=true", documents);
  }

  Index add(Object documents) {
    tryAdd(documents).ok();
    return this;
  }

  Http.Response trySelect(String... parameters) {
    StringJoiner form = new StringJoiner("&");
    for (String parameter : parameters) {
      int value = parameter.indexOf('=') + 1;
      form.add(
          parameter.substring(0, value) + URLEncoder.encode(parameter.substring(value), UTF_8));
    }
    String type = "application/x-www-form-urlencoded; charset=UTF-8";
    return node.send("POST", "/solr/" + name + "/select?rows=500", type, form.toString()).join();
  }

  JsonNode select(String... parameters) {
    JsonNode answer = trySelect(parameters).ok();
    assertFalse(answer.toString(), answer.at("/responseHeader").has("partialResults"));
    return answer;
  }

  /** Returns the ids of the hits, sorted, with a space between them. */
  String ids(String... parameters) {
    JsonNode documents = select(parameters).at("/response/docs");
    return String.join(" ", documents.findValuesAsText("id").stream().sorted().toList());
  }

  /**
   * Returns the parameters of a sieve query. Each option is a reference, so nothing needs quoting.
   */
  static String[] sieve(String queryParameter, String field, JsonNode options, String... others) {
    List<String> parameters = new ArrayList<>(List.of(others));
    StringBuilder query = new StringBuilder(queryParameter + "={!sieve f=" + field);
    for (Map.Entry<String, JsonNode> option : options.properties()) {
      JsonNode value = option.getValue();
      if (value.findValue("text") != null || option.getKey().equals("all")) {
        query.append(" %s.json=$my_%1$s".formatted(option.getKey()));
        parameters.add("my_" + option.getKey() + "=" + value);
        continue;
      }
      query.append(" %s=$my_%s".formatted(option.getKey(), option.getKey()));
      for (JsonNode item : value.isArray() ? value : List.of(value)) {
        String text = item.isArray() ? String.join("\t", Http.strings(item)) : item.asText();
        parameters.add("my_" + option.getKey() + "=" + text);
      }
    }
    parameters.add(query + "}");
    return parameters.toArray(String[]::new);
  }
}
