package org.gramsieve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** A node of OpenSearch or Elasticsearch, as the races over HTTP use it. */
final class Server {
  static final int BULK_SIZE = 1_000;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** An index whose field {@code body} has this mapping. */
  record Index(String name, int shards, Map<String, ?> mapping) {
    String path(String rest) {
      return "/race-" + name + rest;
    }
  }

  /** What an index has counted of its query phases. */
  record QueryPhases(long count, long millis) {
    double meanMillisSince(QueryPhases before) {
      return (double) (millis - before.millis) / (count - before.count);
    }
  }

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String url;

  Server(String url) {
    this.url = url;
  }

  /** Runs a command such as {@code engines/demo} until this JVM ends, and waits for "Ready". */
  static void start(String command) throws IOException {
    Process demo =
        new ProcessBuilder("sh", "-c", "exec " + command).redirectError(Redirect.INHERIT).start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  demo.destroy();
                  demo.onExit().join();
                }));
    if (demo.inputReader()
        .lines()
        .peek(System.err::println)
        .noneMatch(line -> line.contains("Ready"))) {
      throw new IOException(command + " ended before its server was ready");
    }
  }

  /** Returns the name and the version of the engine. */
  String describe() throws IOException {
    JsonNode node = send("GET", "/_nodes/_local/plugins", "").path("nodes").iterator().next();
    String engine = node.has("build_flavor") ? "Elasticsearch " : "OpenSearch ";
    return engine + node.path("version").asText();
  }

  /** Replaces an index by one with these texts. */
  void load(Index index, Corpus corpus) throws IOException {
    List<String> texts = corpus.texts();
    Map<String, ?> settings =
        Map.of(
            "number_of_shards",
            index.shards,
            "number_of_replicas",
            0,
            "refresh_interval",
            -1,
            "queries.cache.enabled",
            false,
            "max_result_window",
            texts.size());
    Map<String, ?> fields = Map.of("body", index.mapping, "number", Map.of("type", "integer"));
    send("DELETE", index.path("?ignore_unavailable=true"), "");
    send(
        "PUT",
        index.path(""),
        json(Map.of("settings", settings, "mappings", Map.of("properties", fields))));
    for (int first = 0; first < texts.size(); first += BULK_SIZE) {
      StringBuilder lines = new StringBuilder();
      for (int i = first; i < Math.min(first + BULK_SIZE, texts.size()); i++) {
        lines.append("{\"index\":{}}\n");
        lines.append(json(Map.of("number", i, "body", texts.get(i)))).append('\n');
      }
      JsonNode answer =
          send("POST", index.path("/_bulk?filter_path=errors,items.*.error"), lines.toString());
      if (answer.path("errors").asBoolean()) {
        throw new IOException(index.name + " refused a document: " + answer.findValue("error"));
      }
    }
    send("POST", index.path("/_refresh"), "");
  }

  /** Leaves each shard of an index with one segment. */
  void merge(Index index) throws IOException {
    for (String action : List.of("/_forcemerge?max_num_segments=1", "/_refresh", "/_flush")) {
      send("POST", index.path(action), "");
    }
  }

  JsonNode search(Index index, Map<String, ?> request) throws IOException {
    return send("POST", index.path("/_search?request_cache=false"), json(request));
  }

  /** Counts the documents that one query finds and another does not. */
  long countDifference(Index index, Object query, Object other) throws IOException {
    Map<String, ?> request =
        Map.of("query", Map.of("bool", Map.of("filter", query, "must_not", other)));
    return send("POST", index.path("/_count"), json(request)).path("count").asLong();
  }

  QueryPhases queryPhases(Index index) throws IOException {
    JsonNode counters = send("GET", index.path("/_stats/search"), "").at("/_all/total/search");
    return new QueryPhases(
        counters.path("query_total").asLong(), counters.path("query_time_in_millis").asLong());
  }

  static String json(Object value) {
    return JSON.valueToTree(value).toString();
  }

  JsonNode send(String method, String path, String body) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + path))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() / 100 != 2) {
        throw new IOException(method + " " + path + ": " + response.body());
      }
      return JSON.readTree(response.body());
    } catch (ConnectException e) {
      throw new IOException("no server answers at " + url + "; start one with engines/demo", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(path);
    }
  }
}
