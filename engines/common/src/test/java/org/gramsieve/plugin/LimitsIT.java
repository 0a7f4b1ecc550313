package org.gramsieve.plugin;

import static java.util.stream.Collectors.joining;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

public class LimitsIT {
  private static Index index;

  /** Left alone, it takes many minutes on the index's few documents, and matches none. */
  private static String slowQuery;

  @BeforeClass
  public static void addDocuments() throws Exception {
    Random random = new Random(1);
    index =
        Index.create("limits", "{'body': {'type': 'sieve'}, 'title': {'type': 'text'}}")
            .add(
                IntStream.range(0, 8)
                    .mapToObj(
                        id -> "{'id': '%d', 'body': '%s'}".formatted(id, Texts.slowText(random)))
                    .toList());
    slowQuery = keywords(Texts.slowKeywords(random), 4);
  }

  private static String keywords(List<String> keywords, int edits) {
    JsonNode options = Http.JSON.valueToTree(Map.of("keywords", keywords, "max_edits", edits));
    return "{'sieve': {'body': " + options + "}}";
  }

  static long bytesInBreakers(Http node) {
    return node.get("/_nodes/stats/breaker").findValues("request").stream()
        .mapToLong(breaker -> breaker.get("estimated_size_in_bytes").asLong())
        .sum();
  }

  private static CompletableFuture<Http.Response> startSlowSearch() throws Exception {
    String request = Http.json("{'query': " + slowQuery + "}").toString();
    CompletableFuture<Http.Response> search =
        index.node().send("POST", "/limits/_search", "application/json", request);
    Http.await(
        "the query is counted", () -> search.isDone() || bytesInBreakers(index.node()) > 10_000);
    return search;
  }

  @Test
  public void limitsAreSettings() {
    String query = "{'sieve': {'body': {'query': 'zzzzzz', 'max_edits': 2}}}";
    assertEquals("", index.ids(query));
    for (String limit : List.of("max_edits", "max_length", "max_keywords")) {
      index.node().put("/limits/_settings", "{'index.sieve." + limit + "': 1}").ok();
      index.tryQuery(keywords(List.of("zzz", "yyy"), 2)).assertFails(400, "index.sieve." + limit);
      index.node().put("/limits/_settings", "{'index.sieve." + limit + "': null}").ok();
    }
  }

  @Test
  public void aLargeKeywordListTripsTheBreaker() throws Exception {
    String query = keywords(Texts.words(new Random(2), 30_000), 0);
    index.withClusterSetting(
        "indices.breaker.request.limit",
        "'500kb'",
        () -> {
          index.tryQuery(query).assertFails(429, "query]");
          assertEquals("", index.ids(keywords(List.of("zzz"), 0)));
        });
    assertEquals("", index.ids(query));
    Http.await("the memory is released", () -> bytesInBreakers(index.node()) == 0);
  }

  @Test
  public void noKindOfRequestPassesTheBreakerBy() throws Exception {
    List<String> names = IntStream.range(0, 100).mapToObj(i -> "'f" + i + "': %1$s").toList();
    String fields = String.join(", ", names);
    Index wide =
        Index.create("limits-wide", "{" + fields.formatted("{'type': 'text'}") + "}")
            .add("[{'id': 'a', " + fields.formatted("'report'") + "}]");
    Random random = new Random(6);
    String text =
        Stream.generate(() -> Texts.letters(random, 26, 30)).limit(1_000).collect(joining(" "));
    String clause = "{'sieve': {'%s': {'match': '%s'}}}";
    // Each of these fits in the breaker.
    List<String> clauses =
        IntStream.range(0, 100)
            .mapToObj(i -> clause.formatted("f" + i, text.substring(0, 150)))
            .toList();
    for (String path :
        List.of("_search", "_search?search_type=dfs_query_then_fetch", "_explain/a")) {
      Function<String, Http.Response> ask =
          query -> wide.node().post("/limits-wide/" + path, "{'query': " + query + "}");
      ask.apply(clause.formatted("f*", text)).assertFails(429, "circuit_breaking_exception");
      wide.withClusterSetting(
          "indices.breaker.request.limit",
          "'30mb'",
          () -> {
            ask.apply("{'bool': {'should': " + clauses + "}}").assertFails(429, "[request]");
            ask.apply(clauses.get(0)).ok();
          });
      ask.apply(clause.formatted("f*", "quarterly reprot")).ok();
    }
    Http.await("the memory is released", () -> bytesInBreakers(index.node()) == 0);
  }

  @Test
  public void theBreakerOfDictionariesKeepsItsDefaultsWhenItsLimitIsSetAndReset() {
    Supplier<JsonNode> breaker =
        () -> index.node().get("/_nodes/_local/stats/breaker").findValue(Dictionaries.BREAKER);
    long heap = index.node().get("/_nodes/_local/jvm").findValue("heap_max_in_bytes").asLong();
    index.withClusterSetting(
        "breaker." + Dictionaries.BREAKER + ".limit",
        "'3mb'",
        () -> {
          assertEquals(3 << 20, breaker.get().get("limit_size_in_bytes").asLong());
          assertEquals(1, breaker.get().get("overhead").asDouble(), 0);
        });
    assertEquals(heap / 10.0, breaker.get().get("limit_size_in_bytes").asDouble(), 1);
    assertEquals(1, breaker.get().get("overhead").asDouble(), 0);
  }

  @Test
  public void aTimeoutStopsTheSearchInsideADocument() {
    for (String query :
        List.of(
            slowQuery,
            "{'function_score': {'query': " + slowQuery + "}}",
            "{'bool': {'filter': " + slowQuery + "}}",
            "{'bool': {'must_not': " + slowQuery + "}}",
            "{'bool': {'should': [" + slowQuery + ", {'sieve': {'body': 'zz'}}]}}")) {
      for (String timeout : List.of("1ms", "300ms")) {
        String request = "{'timeout': '" + timeout + "', 'query': " + query + "}";
        JsonNode answer = index.node().post("/limits/_search", request).ok();
        assertTrue(answer.toString(), answer.get("timed_out").asBoolean());
        assertEquals(answer.toString(), 0, answer.at("/_shards/failed").asInt());
        assertEquals(answer.toString(), 0, answer.at("/hits/hits").size());
      }
    }
    String quick = "{'timeout': '1m', 'size': 0, 'query': {'sieve': {'body': 'abba'}}}";
    assertEquals(8, index.trySearch(quick).ok().at("/hits/total/value").asInt());
  }

  @Test
  public void aCancelledTaskStopsAndReleasesItsMemory() throws Exception {
    CompletableFuture<Http.Response> search = startSlowSearch();
    String cancel = "/_tasks/_cancel?actions=indices:data/read/search";
    index.node().send("POST", cancel, "application/json", "").join().ok();
    assertTrue(search.join().text(), search.join().text().contains("task_cancelled_exception"));
    Http.await("the memory is released", () -> bytesInBreakers(index.node()) == 0);
  }

  @Test
  public void expensiveQueriesCanBeTurnedOff() {
    List<String> expensive =
        List.of(
            "{'prefix': {'body': 'zz'}}",
            "{'wildcard': {'body': '*zz*'}}",
            "{'regexp': {'body': 'z+'}}",
            "{'fuzzy': {'body': 'zzzz'}}",
            "{'query_string': {'query': 'body:z?z', 'lenient': false}}",
            "{'sieve': {'body': {'regexp': 'z+'}}}",
            "{'sieve': {'body': {'query': 'zzzz', 'max_edits': 1}}}",
            "{'sieve': {'title': 'zz'}}",
            "{'sieve': {'title': {'match': 'zzzz'}}}");
    List<String> cheap =
        List.of(
            "{'term': {'body': {'value': 'zz', 'case_insensitive': true}}}",
            "{'terms': {'body': ['zz', 'yy']}}",
            "{'match': {'body': 'zz'}}",
            "{'sieve': {'body': {'keywords': ['zz', 'yy']}}}",
            "{'sieve': {'title': {'match': 'zzzz', 'max_edits': 0}}}");
    String setting = "search.allow_expensive_queries";
    index.withClusterSetting(
        setting,
        "false",
        () -> {
          expensive.forEach(query -> index.tryQuery(query).assertFails(400, setting));
          cheap.forEach(query -> assertEquals(query, "", index.ids(query)));
        });
    expensive.forEach(query -> assertEquals(query, "", index.ids(query)));
  }
}
