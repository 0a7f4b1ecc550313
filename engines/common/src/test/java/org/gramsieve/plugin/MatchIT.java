package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

/** Word queries on text fields. */
public class MatchIT {
  private static final String FIELDS =
      """
      {'title': {'type': 'text'}, 'tag': {'type': 'keyword'},
       'body': {'type': 'text', 'term_vector': 'with_positions_offsets'},
       'flat': {'type': 'text', 'index_options': 'freqs'},
       'cased': {'type': 'text', 'analyzer': 'standard', 'search_analyzer': 'whitespace'}}\
      """;
  private static final String DOCUMENTS =
      """
      [{'id': 'a', 'title': 'Quarterly report', 'body': 'The tide gauge broke.'},
       {'id': 'b', 'title': 'Tide tables', 'body': 'A report on the quaterly reprot, by the pier'},
       {'id': 'c', 'title': 'A rain coat', 'flat': 'quarterly report', 'cased': 'North-Pier'},
       {'id': 'd', 'body': 'report after report'}, {'id': 'e', 'body': 'the resort'},
       {'id': 'f', 'body': 'one more report'}, {'id': 'g', 'body': 'no word of it'}]\
      """;
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index = Index.create("match", FIELDS).add(DOCUMENTS);
  }

  private static List<String> ranked(String clause) {
    return index.hits("{'query': {'sieve': " + clause + "}}").findValuesAsText("_id");
  }

  @Test
  public void wordsAreFoundWithTyposInAnOrdinaryTextField() {
    assertEquals(
        List.of("a"), ranked("{'title': {'match': 'reprot qaurterly', 'all_words': true}}"));
    assertEquals(List.of("c"), ranked("{'title': {'match': 'raincoat', 'max_edits': 'AUTO'}}"));
    assertEquals(List.of("b"), ranked("{'title': {'match': 'tab', 'prefix': true}}"));
    assertEquals(List.of(), ranked("{'title': {'match': '?!'}}"));
    assertEquals(List.of(), ranked("{'absent': {'match': 'report'}}"));
  }

  @Test
  public void severalFieldsCountWithTheirBoosts() {
    String clause = "{'fields': [%s], 'match': 'tide quarterly', 'all_words': true}";
    assertEquals(List.of(), ranked(clause.formatted("'title'")));
    assertEquals("a b", index.ids("{'sieve': " + clause.formatted("'title', 'body'") + "}"));
    assertEquals(List.of("b", "a"), ranked("{'fields': ['title^20', 'body'], 'match': 'tide'}"));
    assertEquals(List.of("a", "b"), ranked("{'fields': ['title', 'b*^20'], 'match': 'tide'}"));
    assertEquals("a b c", index.ids("{'sieve': {'*': {'match': 'quarterly'}}}"));
    assertEquals("a b", index.ids("{'sieve': {'*': {'match': 'quarterly report', 'phrase': 0}}}"));
  }

  @Test
  public void eachUsualHighlighterMarksTheFormsThatStandTogether() {
    String query =
        """
        {'bool': {'must': [{'sieve': {'body': {'match': 'quarterly report', 'phrase': 0}}},
                           {'match': {'body': 'pier'}}]}}\
        """;
    for (String type : List.of("", "'type': 'unified'", "'type': 'plain'", "'type': 'fvh'")) {
      assertEquals(
          type,
          Http.json(
              "{'body': ['A report on the <em>quaterly</em> <em>reprot</em>, by the <em>pier</em>']}"),
          index.highlight(query, "'fields': {'*': {" + type + "}}"));
    }
  }

  @Test
  public void eachFieldMarksTheWordsThatItHolds() {
    String query =
        "{'sieve': {'fields': ['title', 'body'], 'match': 'quarterly gauge', 'all_words': true}}";
    assertEquals(
        Http.json(
            "{'title': ['<em>Quarterly</em> report'], 'body': ['The tide <em>gauge</em> broke.']}"),
        index.highlight(query, "'fields': {'*': {}}"));
  }

  @Test
  public void theSearchAnalyzerCutsTheQueryAndTheIndexAnalyzerTheValue() {
    assertEquals(
        Http.json("{'cased': ['North-<em>Pier</em>']}"),
        index.highlight("{'sieve': {'cased': {'match': 'peir'}}}", "'fields': {'cased': {}}"));
    assertEquals(List.of(), ranked("{'cased': {'match': 'PIER'}}"));
  }

  /** Returns the score of each hit, rounded, by its id. */
  static Map<String, Float> scores(Index index, String query, String searchType) {
    String request = "{'size': 100, 'query': " + query + "}";
    Map<String, Float> scores = new TreeMap<>();
    for (JsonNode hit :
        index
            .node()
            .post("/" + index.name() + "/_search?search_type=" + searchType, request)
            .ok()
            .at("/hits/hits")) {
      scores.put(hit.get("_id").asText(), Math.round(hit.get("_score").floatValue() * 1e4f) / 1e4f);
    }
    return scores;
  }

  @Test
  public void distributedStatisticsGiveTheScoresOfOneShard() throws Exception {
    String query = "{'sieve': {'body': {'match': 'reprot tide'}}}";
    Index one =
        Index.create("match-one", "{'number_of_shards': 1, 'number_of_replicas': 0}", FIELDS)
            .add(DOCUMENTS);
    Map<String, Float> expected = scores(one, query, "query_then_fetch");
    assertEquals(5, expected.size());
    assertNotEquals(expected, scores(index, query, "query_then_fetch"));
    assertEquals(expected, scores(index, query, "dfs_query_then_fetch"));
  }

  @Test
  public void explainNamesTheFormThatMatched() {
    String request = "{'query': {'sieve': {'body': {'match': 'quarterly'}}}}";
    JsonNode answer = index.node().post("/match/_explain/b", request).ok();
    assertTrue(answer.toString(), answer.get("explanation").toString().contains("quaterly"));
  }

  static long bytesOfDictionaries(Http node) {
    return node.get("/_nodes/stats/breaker").findValues(Dictionaries.BREAKER).stream()
        .mapToLong(breaker -> breaker.get("estimated_size_in_bytes").asLong())
        .sum();
  }

  @Test
  public void dictionariesCountAgainstABreakerAndStayOnDiskPastIt() throws Exception {
    List<String> words = Texts.words(new Random(3), 20_000);
    Index large =
        Index.create("match-large", "{'body': {'type': 'text'}}")
            .add(
                IntStream.range(0, 20)
                    .mapToObj(
                        id ->
                            "{'id': '%d', 'body': '%s'}"
                                .formatted(
                                    id,
                                    String.join(" ", words.subList(id * 1000, id * 1000 + 1000))))
                    .toList());
    String query = "{'sieve': {'body': {'match': '" + words.get(7_500).substring(1) + "'}}}";
    long before = bytesOfDictionaries(large.node());
    large.withClusterSetting(
        "breaker." + Dictionaries.BREAKER + ".limit",
        "'1000b'", // for each node, whatever it holds already
        () -> {
          IntStream.range(0, 10).forEach(round -> assertEquals("7", large.ids(query)));
          assertTrue(bytesOfDictionaries(large.node()) < before + 10_000);
          aTimeoutStopsAWalkOfTheDictionary(large);
        });
    Http.await(
        "the dictionaries are loaded",
        () -> large.ids(query).equals("7") && bytesOfDictionaries(large.node()) > before + 200_000);
    assertEquals("7", large.ids(query));
    large.node().send("DELETE", "/match-large", "application/json", "").join().ok();
    Http.await("the memory is released", () -> bytesOfDictionaries(large.node()) < before + 10_000);
  }

  private static void aTimeoutStopsAWalkOfTheDictionary(Index large) {
    String slow = String.join(" ", Texts.words(new Random(5), 999));
    String request =
        "{'timeout': '1ms', 'query': {'sieve': {'body': {'match': '%s', 'max_edits': 4}}}}";
    JsonNode answer = large.node().post("/match-large/_search", request.formatted(slow)).ok();
    assertTrue(answer.toString(), answer.get("timed_out").asBoolean());
    assertEquals(answer.toString(), 0, answer.at("/_shards/failed").asInt());
  }

  @Test
  public void aBadRequestGetsA400ThatNamesTheCause() {
    index.tryQuery("{'sieve': {'tag': {'match': 'x'}}}").assertFails(400, "is of type [keyword]");
    index
        .tryQuery("{'sieve': {'flat': {'match': 'x y', 'phrase': 0}}}")
        .assertFails(400, "without positions");
    index
        .tryQuery("{'sieve': {'body': {'match': 'x', 'metric': 'swap'}}}")
        .assertFails(400, "does not apply");
    String many = String.join(" ", Texts.words(new Random(4), 5_000));
    index
        .tryQuery("{'sieve': {'body': {'match': '" + many + "'}}}")
        .assertFails(400, "more than 1000 words");
  }
}
