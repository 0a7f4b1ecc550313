package org.gramsieve.solr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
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
}
