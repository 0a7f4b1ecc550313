package org.gramsieve.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/** Queries that the engines build without asking the field type, wherever they may stand. */
public class RepairIT {
  /** Each finds "quarterly" and nothing else, in the field whose name stands for {@code %s}. */
  static final List<String> BYPASSING =
      List.of(
          "{'query_string': {'query': '%s:u?rt*ly', 'analyzer': 'standard', 'analyze_wildcard': true}}",
          "{'query_string': {'query': '%s:/u.rter/', 'analyzer': 'standard'}}",
          "{'query_string': {'query': '%s:/u.rter/'}}",
          "{'simple_query_string': {'query': 'uart*', 'fields': ['%s'], 'analyze_wildcard': true}}",
          "{'simple_query_string': {'query': 'uart*', 'fields': ['%s'], 'analyze_wildcard': true, 'analyzer': 'standard'}}",
          "{'match': {'%s': {'query': 'uarter xyz', 'analyzer': 'pairs'}}}",
          "{'match_bool_prefix': {'%s': {'query': 'uarter xyz', 'analyzer': 'pairs'}}}");

  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "repair",
                """
                {'number_of_shards': 2, 'number_of_replicas': 0, 'analysis': {'analyzer':
                  {'pairs': {'tokenizer': 'standard', 'filter': ['shingle']}}}}\
                """,
                """
                {'s': {'type': 'sieve'}, 'n': {'type': 'integer'}, 'day': {'type': 'date'},
                 'inner': {'type': 'nested',
                           'properties': {'s': {'type': 'sieve'}, 'n': {'type': 'integer'}}}}\
                """)
            .add(
                """
                [{'id': '1', 'n': 1, 'day': '2020-01-01', 's': 'annual report',
                  'inner': [{'s': 'annual', 'n': 1}, {'s': 'quarterly', 'n': 9}]},
                 {'id': '2', 'n': 2, 'day': '2020-01-02', 's': 'quarterly report',
                  'inner': {'s': 'quarterly', 'n': 5}},
                 {'id': '3', 'n': 3, 'day': '2020-01-03', 's': 'annual sales'}]\
                """);
  }

  private static void each(String field, Consumer<String> check) {
    for (String query : BYPASSING) {
      try {
        check.accept(query.formatted(field));
      } catch (AssertionError e) {
        throw new AssertionError(query + ": " + e.getMessage(), e);
      }
    }
  }

  private static List<String> ids(String request) {
    return index.hits(request).findValuesAsText("_id");
  }

  @Test
  public void inTheQueryBesideClausesThatAnEngineRewrites() {
    String request =
        """
        {'bool': {'must': [{'function_score': {'query': %s, 'random_score': {}}},
                           {'range': {'n': {'gte': 2}}}, {'match_all': {}}],
                  'filter': [{'bool': {'filter': {'range': {'day': {'lt': 'now'}}}}}]}}\
        """;
    each("s", query -> assertEquals("2", index.ids(request.formatted(query))));
  }

  @Test
  public void asAClauseOfACompoundQuery() {
    each(
        "s",
        query -> {
          assertEquals("1 3", index.ids("{'bool': {'must_not': " + query + "}}"));
          assertEquals("2", index.ids("{'dis_max': {'queries': [" + query + "]}}"));
        });
  }

  @Test
  public void aClauseThatTheEngineSkipsIsNotBuilt() {
    String skipped =
        """
        {'nested': {'path': 'absent', 'ignore_unmapped': true,
                    'query': {'query_string': {'query': 's:/a.*&b/', 'analyzer': 'absent'}}}}\
        """;
    each(
        "s",
        query ->
            assertEquals(
                "2", index.ids("{'bool': {'should': [%s, %s]}}".formatted(skipped, query))));
  }

  @Test
  public void aBoostAndANameCountOnceInEveryPhase() {
    JsonNode hit =
        index
            .hits(
                """
                {'explain': true, 'query': {'simple_query_string': {'query': 'uart*', 'fields': ['s'],
                  'analyze_wildcard': true, 'boost': 3, '_name': 'mine'}}}\
                """)
            .get(0);
    assertEquals(3, hit.get("_score").asDouble(), 1e-5);
    assertEquals(3, hit.at("/_explanation/value").asDouble(), 1e-5);
    assertEquals(List.of("mine"), Http.strings(hit.get("matched_queries")));
  }

  @Test
  public void inAFieldThatWasAddedAfterASearch() throws Exception {
    Index grown = Index.create("grown", "{'id': {'type': 'keyword'}}");
    String query = BYPASSING.get(0).formatted("s");
    assertEquals("", grown.ids(query));
    grown.node().put("/grown/_mapping", "{'properties': {'s': {'type': 'sieve'}}}").ok();
    assertEquals("1", grown.add("[{'id': '1', 's': 'quarterly'}]").ids(query));
  }

  @Test
  public void inAnAggregation() {
    String request =
        "{'size': 0, 'aggs': {'found': {'filter': %s, 'aggs': {'n': {'sum': {'field': 'n'}}}}}}";
    Consumer<String> check =
        query -> {
          JsonNode found = index.trySearch(request.formatted(query)).ok().at("/aggregations/found");
          assertEquals(Http.json("{'doc_count': 1, 'n': {'value': 2.0}}"), found);
        };
    each("s", check);
    check.accept(
        "{'query_string': {'query': 'u?rterly*rt', 'analyzer': 'standard', 'analyze_wildcard': true}}");
  }

  @Test
  public void inTheFilterOfAnAlias() {
    Index alias = new Index(index.node(), "repaired");
    each(
        "s",
        query -> {
          index.node().put("/repair/_alias/repaired", "{'filter': " + query + "}").ok();
          assertEquals("2", alias.ids("{'match': {'s': 'report'}}"));
          assertEquals(1, index.node().get("/repaired/_search").at("/hits/hits").size());
          assertEquals(List.of(false, true), explained("repaired", "{'match_all': {}}"));
        });
  }

  @Test
  public void inInnerHitsAndTheFilterOfASort() {
    each(
        "inner.s",
        query -> {
          String nested = "{'nested': {'path': 'inner', 'inner_hits': {}, 'query': " + query + "}}";
          JsonNode hits = index.hits("{'sort': 'n', 'query': " + nested + "}");
          assertEquals(List.of("1", "0"), hits.findValuesAsText("offset"));
          String sort = "{'inner.n': {'nested': {'path': 'inner', 'filter': " + query + "}}}";
          assertEquals(List.of("2", "1", "3"), ids("{'sort': " + sort + "}"));
        });
  }

  @Test
  public void inARescorerAndAHighlightQuery() {
    each(
        "s",
        query -> {
          JsonNode best =
              index
                  .hits(
                      """
                      {'explain': true, 'rescore': {'query': {'rescore_query': %1$s}},
                       'highlight': {'fields': {'s': {'highlight_query': %1$s}}}}\
                      """
                          .formatted(query))
                  .get(0);
          assertEquals("2", best.get("_id").asText());
          assertEquals(2, best.at("/_explanation/value").asDouble(), 1e-5);
          assertTrue(best.toString(), best.at("/highlight/s/0").asText().startsWith("q<em>uart"));
        });
  }

  @Test
  public void inExplainAndValidate() {
    each(
        "s",
        query -> {
          assertEquals(List.of(false, true), explained("repair", query));
          String encoded =
              Base64.getEncoder().encodeToString(Http.json(query).toString().getBytes(UTF_8));
          assertEquals(
              List.of(false, true),
              explained("repair", "{'wrapper': {'query': '" + encoded + "'}}"));
          JsonNode answer =
              index.node().post("/repair/_validate/query", "{'query': " + query + "}").ok();
          assertTrue(answer.toString(), answer.get("valid").asBoolean());
        });
  }

  private static List<Boolean> explained(String name, String query) {
    return List.of("1", "2").stream()
        .map(id -> index.node().post("/" + name + "/_explain/" + id, "{'query': " + query + "}"))
        .map(answer -> answer.ok().get("matched").asBoolean())
        .toList();
  }

  @Test
  public void onEveryPageOfAScroll() {
    String request = "{'size': 1, 'sort': 'n', 'query': {'bool': {'must_not': %s}}}";
    Http node = index.node();
    JsonNode first =
        node.post("/repair/_search?scroll=5s", request.formatted(BYPASSING.get(0).formatted("s")))
            .ok();
    JsonNode second =
        node.post("/_search/scroll", "{'scroll_id': " + first.get("_scroll_id") + "}").ok();
    assertEquals(List.of("1"), first.findValuesAsText("_id"));
    assertEquals(List.of("3"), second.findValuesAsText("_id"));
  }
}
