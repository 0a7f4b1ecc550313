package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/**
 * The field {@code t} is text, and {@code s} and {@code split} are sieve fields with its values.
 */
public class FullTextIT {
  private static final String NOT_QUARTERLY =
      """
      {'simple_query_string': {'query': 'report -quart*', 'fields': ['%s'], '_name': 'plain',
                               'default_operator': 'and', 'analyze_wildcard': true}}\
      """;
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "full-text",
                """
                {'t': {'type': 'text', 'copy_to': ['s', 'split', 'joined']}, 's': {'type': 'sieve'},
                 'split': {'type': 'sieve', 'split_queries_on_whitespace': true},
                 'joined': {'type': 'sieve', 'ignore_separators': true},
                 'inner': {'type': 'nested', 'properties': {'s': {'type': 'sieve'}}}}\
                """)
            .add(
                """
                [{'id': '1', 't': 'The quarterly report came early'},
                 {'id': '2', 't': 'report for the quarterly meeting', 'inner': {'s': 'a report'}},
                 {'id': '3', 't': 'annual report', 'inner': {'s': 'quarterly report'}},
                 {'id': '4', 't': 'quarterly sales report'}]\
                """);
  }

  /** Checks what a query finds in each field, whose name stands for {@code %s}. */
  private static void finds(String expected, String query, String... fields) {
    for (String field : fields) {
      assertEquals(query + " on " + field, expected, index.ids(query.formatted(field)));
    }
  }

  @Test
  public void eachOperandOfAQueryStringIsLookedForByItself() {
    finds("2 3", "{'query_string': {'query': '%s:(annual meeting)'}}", "t", "s", "split");
    finds("2 3", "{'query_string': {'query': 'annual meeting', 'fields': ['%s']}}", "t", "s");
    String all = "{'query_string': {'query': '%s:(report annual)', 'default_operator': 'and'}}";
    finds("3", all, "t", "s", "split");
    finds(
        "1 2",
        "{'query_string': {'query': 'the quarterly annual', 'default_field': '%s', 'minimum_should_match': 2}}",
        "t",
        "s");
    finds("3", "{'query_string': {'query': '%s:nual\\\\ rep'}}", "s");
  }

  @Test
  public void analyzeWildcardFindsWhatItFindsInATextField() {
    finds(
        "1 2 4",
        "{'simple_query_string': {'query': 'quart*', 'fields': ['%s'], 'analyze_wildcard': true}}",
        "t",
        "s",
        "split",
        "*");
    finds("3", NOT_QUARTERLY, "t", "s", "split");
    finds("3", "{'function_score': {'query': " + NOT_QUARTERLY + "}}", "t", "s");
    finds("2", "{'nested': {'path': 'inner', 'query': " + NOT_QUARTERLY + "}}", "inner.s");
    finds(
        "1 2 4",
        "{'query_string': {'query': '%s:(q?art*ly OR /s.les/)', 'analyzer': 'standard', 'analyze_wildcard': true}}",
        "t",
        "s");
  }

  @Test
  public void aRepairedQueryKeepsAllElseOfItsSearch() {
    String query = NOT_QUARTERLY.formatted("s");
    JsonNode hits = index.hits("{'query': " + query + ", 'explain': true}");
    assertEquals(
        Http.json("[['plain']]"), Http.JSON.valueToTree(hits.findValues("matched_queries")));
    assertEquals(
        List.of("3"), index.hits("{'post_filter': " + query + "}").findValuesAsText("_id"));
    String prefix =
        "{'simple_query_string': {'query': 'nnu*', 'fields': ['s'], 'analyze_wildcard': true}}";
    assertEquals(
        Http.json("{'s': ['a<em>nnu</em>al report']}"),
        index.highlight(prefix, "'fields': {'s': {}}"));
    Http node = index.node();
    JsonNode boosted = index.hits("{'indices_boost': [{'full-text': 3}], 'query': " + prefix + "}");
    assertEquals(3, boosted.at("/0/_score").asDouble(), 1e-5);
    assertEquals(
        1, node.post("/full-text/_count", "{'query': " + query + "}").ok().get("count").asInt());
    node.put("/full-text/_alias/sales", "{'filter': {'match': {'s': 'sales'}}}").ok();
    assertEquals("4", new Index(node, "sales").ids(prefix.replace("nnu", "quart")));
  }

  @Test
  public void whatCannotBeRepairedIsRefused() {
    index
        .tryQuery(
            "{'query_string': {'query': 's:/a.*&.*b/', 'analyzer': 'keyword', 'lenient': false}}")
        .assertFails(400, "the operator &");
    assertEquals("3", index.ids("{'query_string': {'query': '/an.*&.*al/'}}"));
  }

  @Test
  public void matchFindsOnePieceUnlessTheFieldSplitsQueries() {
    finds("1", "{'match': {'%s': 'quarterly report'}}", "s");
    finds("2 3", "{'match': {'%s': 'annual meeting'}}", "t", "split");
    finds("3", "{'match': {'%s': {'query': 'report annual', 'operator': 'and'}}}", "t", "split");
    finds(
        "1 2",
        "{'match': {'%s': {'query': 'the quarterly annual', 'minimum_should_match': 2}}}",
        "t",
        "split");
    finds(
        "3",
        "{'match': {'%s': {'query': 'reprot anual \\u00ad', 'operator': 'and', 'fuzziness': 1}}}",
        "t",
        "split");
    finds(
        "2",
        "{'match_bool_prefix': {'%s': {'query': 'report mee', 'operator': 'and'}}}",
        "t",
        "split");
  }

  @Test
  public void slopCountsWordsAsInATextField() {
    String phrase = "{'match_phrase': {'%%s': {'query': 'quarterly report', 'slop': %d}}}";
    List<String> expected = List.of("1", "1 4", "1 4", "1 4", "1 2 4");
    for (int slop = 0; slop < expected.size(); slop++) {
      finds(expected.get(slop), phrase.formatted(slop), "t", "s", "split");
    }
    finds("1 4", "{'query_string': {'query': '%s:\"quarterly report\"~1'}}", "t", "s");
    finds(
        "1 4", "{'match_phrase_prefix': {'%s': {'query': 'quarterly rep', 'slop': 1}}}", "t", "s");
    index.tryQuery(phrase.formatted(1).formatted("joined")).assertFails(400, "[slop]");
  }

  @Test
  public void whatWorksOnATextFieldWorksWithASieveFieldBesideIt() {
    String query = "{'multi_match': {'fields': [%%s], 'query': %s}}";
    String[] fields = {"'t'", "'t', 's'", "'t', 'split'"};
    finds("3", query.formatted("'anual', 'fuzziness': 1, 'prefix_length': 2"), fields);
    finds("", query.formatted("'unnual', 'fuzziness': 1, 'prefix_length': 1"), fields);
    finds("", query.formatted("'\\u00ad'"), fields);
    finds("", query.formatted("'\\u00ad', 'fuzziness': 1"), fields);
    finds("", query.formatted("'\\u00ad', 'type': 'phrase_prefix'"), fields);
    finds("1 2 3 4", query.formatted("'\\u00ad', 'zero_terms_query': 'all'"), fields);
    finds("3", query.formatted("'annual', 'type': 'cross_fields'"), fields);
    finds("1 2 3 4", query.formatted("'a', 'fuzziness': 1"), "'t', 's'");
    finds("", query.formatted("'x', 'fuzziness': 1"), fields);
  }

  @Test
  public void aFixedPrefixAddsNoMarks() {
    assertEquals(
        Http.json("{'s': ['<em>annual</em> report']}"),
        index.highlight(
            "{'match': {'s': {'query': 'annual', 'fuzziness': 2, 'prefix_length': 2, 'minimum_should_match': 1}}}",
            "'fields': {'s': {}}"));
  }

  @Test
  public void aFixedPrefixHoldsWhereThePieceStands() throws Exception {
    Index prefixed =
        Index.create(
                "prefixed",
                "{'t': {'type': 'text', 'copy_to': 's'}, 's': {'type': 'sieve', 'gram_size': 3}}")
            .add(
                """
                [{'id': 'apart', 't': 'Internationalization anternationalizationally'},
                 {'id': 'late', 't': ['anternationalizationally', 'Internationalizationlaly']},
                 {'id': 'none'}]\
                """);
    String query =
        "{'multi_match': {'fields': [%s], 'query': 'internationalizationally', 'fuzziness': 1, 'prefix_length': 2}}";
    for (String fields : List.of("'t'", "'s'", "'t', 's'")) {
      assertEquals(fields, "late", prefixed.ids(query.formatted(fields)));
    }
    JsonNode hit =
        prefixed
            .hits(
                "{'explain': true, 'highlight': {'fields': {'s': {}}}, 'query': "
                    + query.formatted("'s'")
                    + "}")
            .get(0);
    assertEquals(Http.json("{'s': ['<em>Internationalizationlaly</em>']}"), hit.get("highlight"));
    assertEquals(23 / 24.0, hit.get("_score").asDouble(), 1e-6);
    assertEquals(23 / 24.0, hit.at("/_explanation/value").asDouble(), 1e-6);
  }

  @Test
  public void suggestersAreRefusedByName() {
    for (String kind : List.of("term", "phrase")) {
      index
          .trySearch("{'suggest': {'x': {'text': 'reprot', '" + kind + "': {'field': 's'}}}}")
          .assertFails(400, "no words to suggest");
    }
  }
}
