package org.gramsieve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races the sieve field against OpenSearch's wildcard field, over HTTP. */
@Command(
    name = "bench/run http",
    description = {
      "Races the sieve field against OpenSearch's wildcard field, over HTTP.",
      "Start a server with engines/demo first. The step INDEX replaces its indexes named race-*."
    })
final class HttpBench implements Callable<Integer> {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int BULK_SIZE = 1_000;

  private static final Index SIEVE =
      new Index("sieve-unfolded", 1, Map.of("type", "sieve", "analyzer", "keyword"));
  private static final List<Index> PEERS =
      List.of(
          new Index("wildcard", 1, Map.of("type", "wildcard", "doc_values", false)),
          new Index("wildcard-doc-values", 1, Map.of("type", "wildcard", "doc_values", true)));
  private static final List<Index> FOLDED =
      List.of(
          new Index("sieve", 1, Map.of("type", "sieve")),
          new Index("sieve-4-shards", 4, Map.of("type", "sieve")));

  private enum Step {
    INDEX,
    CHECK,
    SUBSTRINGS,
    PHRASES
  }

  private record Index(String name, int shards, Map<String, ?> mapping) {
    String path(String rest) {
      return "/race-" + name + rest;
    }
  }

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @Parameters(description = "Of INDEX, CHECK, SUBSTRINGS and PHRASES; all by default.")
  private List<Step> steps = List.of(Step.values());

  @Option(names = "--url", description = "The server.")
  private String url = "http://127.0.0.1:9200";

  @Option(names = "--corpus", description = "europarl, or a JSON Lines file.")
  private String corpusName = Corpus.EUROPARL;

  @Option(names = "--queries", description = "Queries in each row.")
  private int queryCount = 100;

  @Option(names = "--seconds", description = "Time for each cell, and again to warm it up.")
  private double seconds = 5;

  @Option(names = "--only", description = "Builds only the indexes whose names match this regex.")
  private String only = ".*";

  public static void main(String[] args) {
    Launcher.run(new HttpBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(corpusName);
    System.out.println(corpus + ", OpenSearch " + send("GET", "/", "").at("/version/number"));
    for (Step step : steps) {
      switch (step) {
        case INDEX -> index(corpus);
        case CHECK -> check(corpus);
        case SUBSTRINGS -> raceSubstrings(corpus);
        case PHRASES -> timePhrases(corpus);
      }
    }
    return 0;
  }

  private void index(Corpus corpus) throws IOException {
    List<Index> all =
        Stream.of(List.of(SIEVE), PEERS, FOLDED)
            .flatMap(List::stream)
            .filter(index -> index.name.matches(only))
            .toList();
    for (Index index : all) {
      load(index, corpus.first(3 * BULK_SIZE)); // Warms the server up.
    }
    Table table = new Table("Field", "Indexing, s", "Merging, s", "Size with _source, MB");
    for (Index index : all) {
      long start = System.nanoTime();
      load(index, corpus);
      double indexing = Timings.secondsSince(start);
      for (String action : List.of("/_forcemerge?max_num_segments=1", "/_refresh", "/_flush")) {
        send("POST", index.path(action), "");
      }
      double merging = Timings.secondsSince(start) - indexing;
      JsonNode segments = send("GET", index.path("/_segments"), "");
      long bytes = segments.findValues("size_in_bytes").stream().mapToLong(JsonNode::asLong).sum();
      table.row(index.name, indexing, merging, bytes / 1e6);
    }
    table.print("Indexing with one client");
  }

  private void load(Index index, Corpus corpus) throws IOException {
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
      JsonNode answer = send("POST", index.path("/_bulk"), lines.toString());
      if (answer.path("errors").asBoolean()) {
        throw new IOException(index.name + " refused a document: " + answer.findValue("error"));
      }
    }
    send("POST", index.path("/_refresh"), "");
  }

  /** Returns pieces of the corpus, the same ones in each run. */
  private List<String> pieces(Corpus corpus, int length) {
    Random random = new Random(length);
    List<String> texts =
        corpus.texts().stream().filter(t -> t.codePointCount(0, t.length()) >= length).toList();
    List<String> pieces = new ArrayList<>();
    while (pieces.size() < queryCount) {
      int[] text = texts.get(random.nextInt(texts.size())).codePoints().toArray();
      pieces.add(new String(text, random.nextInt(text.length - length + 1), length));
    }
    return pieces;
  }

  private List<Object> wildcards(Corpus corpus, int length) {
    return pieces(corpus, length).stream()
        .map(piece -> "*" + piece.replaceAll("[*?\\\\]", "\\\\$0") + "*")
        .<Object>map(pattern -> Map.of("wildcard", Map.of("body", pattern)))
        .toList();
  }

  private void check(Corpus corpus) throws IOException {
    long compared = 0;
    for (int length : List.of(6, 12, 24)) {
      for (Object query : wildcards(corpus, length)) {
        Set<String> ours = documents(SIEVE, query, corpus);
        for (Index peer : PEERS) {
          if (ours.isEmpty() || !ours.equals(documents(peer, query, corpus))) {
            throw new IllegalStateException(peer.name + " finds other documents for " + query);
          }
        }
        compared += ours.size();
      }
    }
    System.out.printf("%nAll fields return the same %,d hits.%n", compared);
  }

  private Set<String> documents(Index index, Object query, Corpus corpus) throws IOException {
    Map<String, ?> request =
        Map.of(
            "query",
            query,
            "size",
            corpus.texts().size(),
            "stored_fields",
            "_none_",
            "docvalue_fields",
            List.of("number"));
    return send("POST", index.path("/_search"), json(request)).findValues("number").stream()
        .map(JsonNode::toString)
        .collect(Collectors.toSet());
  }

  private void raceSubstrings(Corpus corpus) throws IOException {
    Table table =
        new Table("Length", "Hits", "sieve", "wildcard", "with doc values", "Faster peer / sieve");
    for (int length : List.of(6, 12, 24)) {
      List<Result> results =
          race(List.of(SIEVE, PEERS.get(0), PEERS.get(1)), wildcards(corpus, length));
      double[] millis = results.stream().mapToDouble(Result::queryPhaseMillis).toArray();
      double hits = results.get(0).timings.meanResult();
      double ratio = Math.min(millis[1], millis[2]) / millis[0];
      table.row(length, hits, millis[0], millis[1], millis[2], ratio);
    }
    table.print("*substring*: mean milliseconds in the query phase, counting all hits");
  }

  private void timePhrases(Corpus corpus) throws IOException {
    Table table = new Table("Query", "Hits", "1 shard", "p99", "4 shards", "p99");
    for (int length : List.of(12, 24, 48)) {
      int edits = length / 12;
      List<Object> queries = new ArrayList<>();
      for (String piece : pieces(corpus, length)) {
        queries.add(Map.of("sieve", Map.of("body", Map.of("query", piece, "max_edits", edits))));
      }
      List<Result> results = race(FOLDED, queries);
      Timings one = results.get(0).timings;
      Timings four = results.get(1).timings;
      String query = length + " characters, k=" + edits;
      table.row(query, one.meanResult(), one.median(), one.p99(), four.median(), four.p99());
    }
    table.print("Approximate phrases: median milliseconds at the client, counting all hits");
  }

  private record Result(Timings timings, double queryPhaseMillis) {}

  private List<Result> race(List<Index> indexes, List<Object> queries) throws IOException {
    List<Timings.Task<Object>> tasks = new ArrayList<>();
    List<JsonNode> before = new ArrayList<>();
    for (Index index : indexes) {
      Timings.Task<Object> task = query -> count(index, query);
      Timings.warmUp(seconds, queries, task);
      tasks.add(task);
      before.add(statistics(index));
    }
    List<Timings> timings = Timings.race(seconds, queries, tasks);
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < indexes.size(); i++) {
      timings.get(0).requireSameResults(timings.get(i));
      JsonNode after = statistics(indexes.get(i));
      double millis = growth("query_time_in_millis", before.get(i), after);
      results.add(new Result(timings.get(i), millis / growth("query_total", before.get(i), after)));
    }
    return results;
  }

  private long count(Index index, Object query) throws IOException {
    String request = json(Map.of("query", query, "track_total_hits", true, "_source", false));
    return send("POST", index.path("/_search"), request).at("/hits/total/value").asLong();
  }

  private JsonNode statistics(Index index) throws IOException {
    return send("GET", index.path("/_stats/search"), "").at("/_all/total/search");
  }

  private static long growth(String counter, JsonNode before, JsonNode after) {
    return after.path(counter).asLong() - before.path(counter).asLong();
  }

  private static String json(Object value) {
    return JSON.valueToTree(value).toString();
  }

  private JsonNode send(String method, String path, String body) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + path))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() != 200) {
        throw new IOException(method + " " + path + ": " + response.body());
      }
      return JSON.readTree(response.body());
    } catch (ConnectException e) {
      throw new IOException("no server answers at " + url + "; run engines/demo opensearch", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(path);
    }
  }
}
