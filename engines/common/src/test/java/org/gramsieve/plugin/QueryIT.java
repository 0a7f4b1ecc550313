package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

public class QueryIT {
  private static final String NEAR = "{'sieve': {'body': {'query': 'quarterly', 'max_edits': 1}}}";
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "query",
                "{'body': {'type': 'sieve'}, 'note': {'type': 'sieve'}, 'title': {'type': 'text'}}")
            .add(
                """
                [{'id': 'a', 'body': 'the quarterly report'}, {'id': 'b', 'body': 'a quaterly one'},
                 {'id': 'c', 'body': 'nothing', 'title': 'quarterly'},
                 {'id': 'd', 'note': 'Quarterly, uryyb'}]\
                """);
  }

  @Test
  public void scoresAreTheLibrarysTimesTheBoost() {
    JsonNode hits =
        index.hits(
            """
            {'explain': true, 'profile': true, 'query': {'sieve': {'body':
              {'query': 'quarterly', 'max_edits': 1, 'boost': 9, '_name': 'near'}}}}\
            """);
    assertEquals(2, hits.size());
    assertEquals(9, hits.at("/0/_score").asDouble(), 1e-5);
    assertEquals(8, hits.at("/1/_score").asDouble(), 1e-5);
    assertEquals(8, hits.at("/1/_explanation/value").asDouble(), 1e-5);
    assertEquals(Http.json("['near']"), hits.at("/1/matched_queries"));
  }

  @Test
  public void itWorksWhereverAQueryMayStand() {
    assertEquals("c d", index.ids("{'bool': {'must_not': " + NEAR + "}}"));
    for (int i = 0; i < 6; i++) { // Often enough for the caches to take it.
      assertEquals("a b", index.ids("{'bool': {'filter': " + NEAR + "}}"));
    }
    Http node = index.node();
    String request = "{'query': " + NEAR + "}";
    assertEquals(2, node.post("/query/_count", request).ok().get("count").asInt());
    assertTrue(node.post("/query/_explain/b", request).ok().get("matched").asBoolean());
    assertTrue(node.post("/query/_validate/query", request).ok().get("valid").asBoolean());
    JsonNode dfs = node.post("/query/_search?search_type=dfs_query_then_fetch", request).ok();
    assertEquals(2, dfs.at("/hits/total/value").asInt());
    JsonNode counted = index.trySearch("{'size': 0, 'aggs': {'n': {'filter': " + NEAR + "}}}").ok();
    assertEquals(2, counted.at("/aggregations/n/doc_count").asInt());
    node.put("/query/_alias/near", "{'filter': " + NEAR + "}").ok();
    assertEquals("a b", new Index(node, "near").ids("{'match_all': {}}"));
  }

  @Test
  public void anUnmappedFieldMatchesNothing() {
    assertEquals("", index.ids("{'sieve': {'absent': 'quarterly'}}"));
  }

  @Test
  public void aBadRequestGetsA400ThatNamesTheCause() {
    index.tryQuery("{'sieve': {}}").assertFails(400, "name one field");
    index.tryQuery("{'sieve': {'body': 'x', 'boost': 2}}").assertFails(400, "name one field");
    refuses("'query': 'abc', 'edits': 1", "unknown option");
    refuses("'query': 'abc', 'max_edits': 'many'", "max_edits must be a number");
    refuses("'query': 'abc', 'boost': 'high'", "boost must be a number");
    refuses("'query': 'abc', 'boost': -1", "negative [boost]");
    refuses("'query': 'abc', 'max_edits': 3", "length");
    refuses("'query': ''", "empty");
    refuses("'match': 'abc'", "[body] is of type [sieve]");
    refuses("'query': 'abc', 'fields': [1]", "list of names");
    refuses("'query': 'abc', 'fields': ['note^x']", "boost must be a number");
    refuses("'wildcard': 'a*b', 'max_edits': 1", "does not apply");
    refuses("'regexp': 'a(b'", "a closing ) is missing");
    refuses("'regexp': 'a*'", "empty");
    refuses("'query': 'abc', 'costs': 'config/opensearch.yml'", "no cost table is named");
  }

  private static void refuses(String options, String cause) {
    index.tryQuery("{'sieve': {'body': {" + options + "}}}").assertFails(400, cause);
  }

  @Test
  public void aPatternOrAListNamesSeveralFields() {
    assertEquals("a d", index.ids("{'sieve': {'*': 'quarterly'}}"));
    assertEquals("d", index.ids("{'sieve': {'n*': 'quarterly'}}"));
    JsonNode hits =
        index.hits("{'query': {'sieve': {'fields': ['body', 'note^3'], 'query': 'quarterly'}}}");
    assertEquals(List.of("d", "a"), hits.findValuesAsText("_id"));
    assertEquals(List.of("3.0", "1.0"), hits.findValuesAsText("_score"));
  }

  @Test
  public void automaticEditsGoByLength() {
    String query = "{'sieve': {'body': {'query': '%s', 'max_edits': '%s'}}}";
    assertEquals("", index.ids(query.formatted("xq", "AUTO")));
    assertEquals("a", index.ids(query.formatted("rexor", "AUTO")));
    assertEquals("", index.ids(query.formatted("rxxor", "auto")));
    assertEquals("a", index.ids(query.formatted("rxxort", "AUTO")));
    assertEquals("", index.ids(query.formatted("rxxort", "AUTO:3,7")));
    assertEquals(
        "a b", index.ids("{'sieve': {'body': {'keywords': ['quarterly'], 'max_edits': 'AUTO'}}}"));
  }

  @Test
  public void textWithItsLettersExchangedIsFound() {
    assertEquals(
        "d", index.ids("{'sieve': {'note': {'substituted': 'hello', 'whole_words': true}}}"));
  }
}
