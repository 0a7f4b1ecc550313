package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

/** Lists that are stored in documents. */
public class ListLookupIT {
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create("lookup", "{'body': {'type': 'sieve'}, 'title': {'type': 'text'}}")
            .add(
                """
                [{'id': 'a', 'body': 'Greta sails from Dovor', 'title': 'over'},
                 {'id': 'b', 'body': 'all over Santos', 'title': 'Dovor'}, {'id': 'c', 'body': 'nothing'}]\
                """);
    Index.create("lookup-lists", "{'list': {'type': 'object', 'enabled': false}}");
    store("places", "[{'text': 'Dover', 'id': 'p1'}, 'Santos']");
    store("people", "[{'text': 'Greta', 'id': 'n1'}]");
    store("known", "['over']");
  }

  private static void store(String id, Object list) {
    index.node().put("/lookup-lists/_doc/" + id, "{'list': {'all': " + list + "}}").ok();
  }

  private static String lookup(String id) {
    return "{'index': 'lookup-lists', 'id': '" + id + "', 'path': 'list.all'}";
  }

  private static String query(String id, String options) {
    return "{'sieve': {'body': {'keywords': " + lookup(id) + options + "}}}";
  }

  @Test
  public void aChangeShowsAtTheNextRequestDespiteTheCaches() {
    String counting = "{'size': 0, 'query': " + query("changing", "") + "}";
    for (int round = 0; round < 8; round++) {
      boolean isFirst = round < 6;
      store("changing", isFirst ? "['greta']" : "['santos', 'nothing']");
      assertEquals(
          isFirst ? "a" : "b c", index.ids("{'bool': {'filter': " + query("changing", "") + "}}"));
      assertEquals(isFirst ? 1 : 2, index.trySearch(counting).ok().at("/hits/total/value").asInt());
    }
  }

  @Test
  public void eachOccurrenceNamesItsListAndEntry() {
    String places = query("places", ", 'max_edits': 1");
    String people = query("people", ", 'list_name': 'crew'");
    JsonNode hit =
        index
            .hits(
                "{'query': {'bool': {'must': [%s, %s]}}, 'highlight': {'fields': {'body': {'options': {'occurrences': true}}}}}"
                    .formatted(places, people))
            .get(0);
    assertEquals("<em>Greta</em> sails from <em>Dovor</em>", hit.at("/highlight/body/0").asText());
    assertEquals(List.of("crew", "places"), hit.get("fields").findValuesAsText("list"));
    assertEquals("[[\"n1\"], [\"p1\"]]", hit.get("fields").findValues("ids").toString());
  }

  @Test
  public void thePartsOfAQueryTakeStoredListsAndCountAgainstTheLimits() {
    String parts =
        "{'sieve': {'body': {'all': [{'keywords': %s}, {'all': [{'query': 'from'}, {'keywords': %s, 'max_edits': %s}], 'within': 1}], 'within': %s}}}";
    String near = parts.formatted(lookup("people"), lookup("places"), 1, 10);
    JsonNode hit =
        index
            .hits(
                "{'query': "
                    + near
                    + ", 'highlight': {'fields': {'body': {'options': {'occurrences': true}}}}}")
            .get(0);
    assertEquals(
        "<em>Greta</em> sails <em>from</em> <em>Dovor</em>", hit.at("/highlight/body/0").asText());
    assertEquals(List.of("people", "places"), hit.get("fields").findValuesAsText("list"));
    assertEquals("", index.ids(parts.formatted(lookup("people"), lookup("places"), 1, 3)));
    index
        .tryQuery(parts.formatted(lookup("people"), lookup("absent"), 1, 10))
        .assertFails(400, "no such document");
    index
        .tryQuery(parts.formatted(lookup("people"), lookup("places"), 65, 10))
        .assertFails(400, "index.sieve.max_edits");
    index.withClusterSetting(
        "search.allow_expensive_queries",
        "false",
        () -> index.tryQuery(near).assertFails(400, "expensive"));
  }

  @Test
  public void knownWordsCanBeStoredToo() {
    store("dover", "['Dover']");
    String near = ", 'max_edits': 1, 'whole_words': true";
    assertEquals("a b", index.ids(query("dover", near)));
    assertEquals("a", index.ids(query("dover", near + ", 'known_words': " + lookup("known"))));
    assertEquals(
        "b",
        index.ids(
            "{'sieve': {'title': {'match': 'dover', 'known_words': " + lookup("known") + "}}}"));
  }

  @Test
  public void itWorksInOtherRequestsAndKeepsItsBoostAndName() {
    String request = "{'query': " + query("people", ", 'boost': 3, '_name': 'crew'") + "}";
    JsonNode hit = index.hits(request).get(0);
    assertEquals(3, hit.get("_score").asDouble(), 1e-5);
    assertEquals("crew", hit.at("/matched_queries/0").asText());
    Http node = index.node();
    if (Engine.CURRENT == Engine.ELASTICSEARCH) { // OpenSearch 2 fetches no document for it.
      assertTrue(node.post("/lookup/_explain/a", request).ok().get("matched").asBoolean());
    }
    assertTrue(node.post("/lookup/_validate/query", request).ok().get("valid").asBoolean());
    JsonNode dfs = node.post("/lookup/_search?search_type=dfs_query_then_fetch", request).ok();
    assertEquals(1, dfs.at("/hits/total/value").asInt());
  }

  @Test
  public void aListCountsAgainstTheBreakerAndServesPastIt() {
    store(
        "large",
        Http.JSON
            .valueToTree(Texts.words(new Random(1), 20_000))
            .toString()
            .replace("]", ",'greta']"));
    long before = MatchIT.bytesOfDictionaries(index.node());
    index.withClusterSetting(
        "breaker." + Dictionaries.BREAKER + ".limit",
        "'1b'",
        () -> assertEquals("a", index.ids(query("large", ""))));
    long past = MatchIT.bytesOfDictionaries(index.node()); // Other lists may have been dropped.
    assertTrue(past <= before);
    assertEquals("a", index.ids(query("large", "")));
    long held = MatchIT.bytesOfDictionaries(index.node());
    assertTrue(held > past + 1_000_000);
    assertEquals("a", index.ids(query("large", "")));
    assertTrue(MatchIT.bytesOfDictionaries(index.node()) <= held);
    store("large", "['greta']");
    assertEquals("a", index.ids(query("large", "")));
    assertTrue(MatchIT.bytesOfDictionaries(index.node()) < past + 100_000);
  }

  @Test
  public void aListThatCannotBeReadIsRefused() {
    store("odd", "[{'name': 'x'}]");
    Map.of(
            lookup("absent"),
            "no such document",
            lookup("places").replace(".all", ".none"),
            "nothing at that path",
            lookup("odd"),
            "in document [odd]",
            "{'index': 'lookup-lists', 'id': 'places'}",
            "[path]",
            lookup("places").replace("}", ", 'source': 'x'}"),
            "may take [routing]")
        .forEach(
            (list, cause) ->
                index
                    .tryQuery("{'sieve': {'body': {'keywords': " + list + "}}}")
                    .assertFails(400, cause));
    index
        .tryQuery(query("places", "").replace("lookup-lists", "absent"))
        .assertFails(404, "no such index");
    index.node().put("/lookup/_settings", "{'index.sieve.max_keywords': 1}").ok();
    index.tryQuery(query("places", "")).assertFails(400, "index.sieve.max_keywords");
    index.node().put("/lookup/_settings", "{'index.sieve.max_keywords': null}").ok();
  }
}
