package org.gramsieve.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gramsieve.bench.Server.Index;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races the plugin against what its engine has built in, over HTTP. */
@Command(
    name = "bench/run http",
    description = {
      "Races the plugin against the built-in queries of OpenSearch or Elasticsearch, and the",
      "sieve field against OpenSearch's wildcard field. Start a server with engines/demo, or give",
      "--start. The steps named INDEX* replace its indexes named race-*."
    })
final class HttpBench implements Callable<Integer> {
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

  private static final int MAX_VALUE_LENGTH = 8_000;
  private static final Index VALUES =
      new Index(
          "values",
          1,
          Map.of("type", "keyword", "doc_values", false, "ignore_above", MAX_VALUE_LENGTH));

  private enum Step {
    INDEX,
    CHECK,
    SUBSTRINGS,
    PHRASES,
    INDEX_WORDS,
    WORDS,
    KEYSTROKES,
    PARTS,
    INDEX_VALUES,
    VALUE_PARTS,
    STORED_LIST
  }

  @Parameters(
      description = {
        "Of ${COMPLETION-CANDIDATES}. All but the last need the INDEX step before them. By default all, but on",
        "Elasticsearch from INDEX_WORDS on, since its demo has no wildcard type."
      })
  private List<Step> steps = List.of();

  @Option(names = "--url", description = "The server.")
  private String url = "http://127.0.0.1:9200";

  @Option(
      names = "--start",
      paramLabel = "COMMAND",
      description =
          "Starts the server, such as 'engines/demo opensearch'. It is stopped at the end.")
  private String start = "";

  @Option(names = "--documents", description = "Takes only so many documents of the corpus.")
  private int documents = Integer.MAX_VALUE;

  @Option(names = "--corpus", description = "europarl, or a JSON Lines file.")
  private String corpusName = Corpus.EUROPARL;

  @Option(names = "--queries", description = "Queries in each row.")
  private int queryCount = 100;

  @Option(names = "--seconds", description = "Time for each cell, and again to warm it up.")
  private double seconds = 5;

  @Option(names = "--only", description = "Builds only the indexes whose names match this regex.")
  private String only = ".*";

  private Server server = new Server(url);

  public static void main(String[] args) {
    Launcher.run(new HttpBench(), args);
  }

  @Override
  public Integer call() throws IOException {
    Corpus corpus = Corpus.load(corpusName).first(documents);
    if (!start.isEmpty()) {
      Server.start(start);
    }
    server = new Server(url);
    String engine = server.describe();
    System.out.println(corpus + ", " + engine);
    Step first = engine.startsWith("OpenSearch") ? Step.INDEX : Step.INDEX_WORDS;
    Collection<Step> byDefault = EnumSet.range(first, Step.STORED_LIST);
    HttpWordRace words = new HttpWordRace(server, corpus);
    for (Step step : steps.isEmpty() ? byDefault : steps) {
      switch (step) {
        case INDEX -> index(corpus);
        case CHECK -> check(corpus);
        case SUBSTRINGS -> raceSubstrings(corpus);
        case PHRASES -> timePhrases(corpus);
        case INDEX_WORDS -> loadMerged(HttpWordRace.WORDS, corpus);
        case WORDS -> words.race(queryCount, seconds);
        case KEYSTROKES -> words.raceKeystrokes(queryCount, seconds);
        case PARTS -> raceParts(HttpWordRace.WORDS, corpus, text -> text.toLowerCase(Locale.ROOT));
        case STORED_LIST -> HttpListRace.run(server, corpus, seconds);
        case INDEX_VALUES -> loadMerged(VALUES, corpus);
        case VALUE_PARTS ->
            raceParts(VALUES, corpus, text -> text.length() > MAX_VALUE_LENGTH ? "" : text);
      }
    }
    return 0;
  }

  private void loadMerged(Index index, Corpus corpus) throws IOException {
    server.load(index, corpus);
    server.merge(index);
  }

  /** Races parts of terms against {@code *part*}. Both must find the same documents. */
  private void raceParts(Index index, Corpus corpus, UnaryOperator<String> indexed)
      throws IOException {
    Function<String, Object> ours =
        part -> Map.of("sieve", Map.of("body", Map.of("query", part, "case_sensitive", true)));
    Function<String, Object> peer = part -> Map.of("wildcard", Map.of("body", "*" + part + "*"));
    HttpDuel duel = new HttpDuel(server, index, seconds, "Letters");
    for (int length : List.of(4, 6, 9)) {
      Random random = new Random(length);
      Pattern letters = Pattern.compile("[a-z]{" + length + "}");
      List<String> parts = new ArrayList<>();
      while (parts.size() < queryCount) {
        String text = indexed.apply(corpus.texts().get(random.nextInt(corpus.texts().size())));
        Matcher part = letters.matcher(text);
        if (part.find(random.nextInt(text.length() + 1))) {
          parts.add(part.group());
        }
      }
      for (String part : parts) {
        if (server.countDifference(index, ours.apply(part), peer.apply(part)) > 0
            || server.countDifference(index, peer.apply(part), ours.apply(part)) > 0) {
          throw new IllegalStateException("the two queries find other documents for " + part);
        }
      }
      duel.row(length + ", top ten", parts, ours, peer, false);
      duel.row(length + ", count", parts, ours, peer, true);
    }
    duel.print("Parts of the terms of a " + index.mapping().get("type") + " field");
  }

  private void index(Corpus corpus) throws IOException {
    List<Index> all =
        Stream.of(List.of(SIEVE), PEERS, FOLDED)
            .flatMap(List::stream)
            .filter(index -> index.name().matches(only))
            .toList();
    for (Index index : all) {
      server.load(index, corpus.first(3 * Server.BULK_SIZE)); // Warms the server up.
    }
    Table table = new Table("Field", "Indexing, s", "Merging, s", "Size with _source, MB");
    for (Index index : all) {
      long start = System.nanoTime();
      server.load(index, corpus);
      double indexing = Timings.secondsSince(start);
      server.merge(index);
      double merging = Timings.secondsSince(start) - indexing;
      JsonNode segments = server.send("GET", index.path("/_segments"), "");
      long bytes = segments.findValues("size_in_bytes").stream().mapToLong(JsonNode::asLong).sum();
      table.row(index.name(), indexing, merging, bytes / 1e6);
    }
    table.print("Indexing with one client");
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
            throw new IllegalStateException(peer.name() + " finds other documents for " + query);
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
    return server.search(index, request).findValues("number").stream()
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
    List<Server.QueryPhases> before = new ArrayList<>();
    for (Index index : indexes) {
      Timings.Task<Object> task = query -> count(index, query);
      Timings.warmUp(seconds, queries, task);
      tasks.add(task);
      before.add(server.queryPhases(index));
    }
    List<Timings> timings = Timings.race(seconds, queries, tasks);
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < indexes.size(); i++) {
      timings.get(0).requireSameResults(timings.get(i));
      double millis = server.queryPhases(indexes.get(i)).meanMillisSince(before.get(i));
      results.add(new Result(timings.get(i), millis));
    }
    return results;
  }

  private long count(Index index, Object query) throws IOException {
    Map<String, ?> request = Map.of("query", query, "track_total_hits", true, "_source", false);
    return server.search(index, request).at("/hits/total/value").asLong();
  }
}
