package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.gramsieve.engines.Http;

/** An index, as seen through one node. */
record Index(Http node, String name) {
  /** Creates an index of two shards, one on each node, so that every search crosses the wire. */
  static Index create(String name, String properties) throws Exception {
    return create(name, "{'number_of_shards': 2, 'number_of_replicas': 0}", properties);
  }

  static Index create(String name, String settings, String properties) throws Exception {
    Cluster cluster = Cluster.shared();
    String body = "{'settings': " + settings + ", 'mappings': {'properties': " + properties + "}}";
    cluster.node(0).put("/" + name, body).ok();
    cluster.awaitShards();
    return new Index(cluster.node(0), name);
  }

  /** Adds documents, each under the value of its key {@code id}. */
  Index add(Object documents) {
    StringBuilder lines = new StringBuilder();
    for (JsonNode document : Http.json(documents.toString())) {
      lines.append("{\"index\":{\"_id\":").append(document.get("id")).append("}}\n");
      lines.append(document).append('\n');
    }
    String path = "/" + name + "/_bulk?refresh=true";
    JsonNode answer = node.send("POST", path, "application/x-ndjson", lines.toString()).join().ok();
    assertFalse(answer.toString(), answer.get("errors").asBoolean());
    return this;
  }

  Http.Response trySearch(Object request) {
    return node.post("/" + name + "/_search?allow_partial_search_results=false", request);
  }

  Http.Response tryQuery(String query) {
    return trySearch("{'query': " + query + "}");
  }

  JsonNode hits(Object request) {
    JsonNode answer = trySearch(request).ok();
    assertEquals(answer.toString(), answer.at("/_shards/total"), answer.at("/_shards/successful"));
    return answer.at("/hits/hits");
  }

  /** Returns the ids of the hits, sorted, with a space between them. */
  String ids(String query) {
    List<String> ids = new ArrayList<>();
    hits("{'size': 100, 'query': " + query + "}").forEach(hit -> ids.add(hit.get("_id").asText()));
    return String.join(" ", ids.stream().sorted().toList());
  }

  /** Returns the highlights of the first hit. */
  JsonNode highlight(String query, String highlight) {
    return hits("{'_source': false, 'query': " + query + ", 'highlight': {" + highlight + "}}")
        .at("/0/highlight");
  }

  /** Runs checks while a setting of the cluster has another value. */
  void withClusterSetting(String name, String value, Runnable checks) {
    String setting = "{'persistent': {'" + name + "': %s}}";
    node.put("/_cluster/settings", setting.formatted(value)).ok();
    try {
      checks.run();
    } finally {
      node.put("/_cluster/settings", setting.formatted("null")).ok();
    }
  }
}
