package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

public class PercolatorIT {
  private static Index index;

  @BeforeClass
  public static void storeQueries() throws Exception {
    index =
        Index.create(
                "alerts",
                """
                {'query': {'type': 'percolator'}, 'body': {'type': 'sieve', 'store': true},
                 'title': {'type': 'text'}}\
                """)
            .add(
                """
                [{'id': 'near', 'query': {'sieve': {'body': {'query': 'quarterly report', 'max_edits': 2}}}},
                 {'id': 'list', 'query': {'sieve': {'body': {'keywords': ['lantern', 'harbour']}}}},
                 {'id': 'words', 'query': {'sieve': {'title': {'match': 'raincoat sael', 'all_words': true}}}},
                 {'id': 'built-in', 'query': {'wildcard': {'body': '*late.'}}},
                 {'id': 'prefixed', 'query': {'match': {'body': {'query': 'ferries', 'fuzziness': 1, 'prefix_length': 1}}}},
                 {'id': 'empty', 'query': {'term': {'body': ''}}},
                 {'id': 'plain', 'query': {'match': {'title': 'coat'}}},
                 {'id': 'mixed', 'query': {'bool': {'must': {'match': {'title': 'coat'}},
                                                    'must_not': {'match': {'body': 'late'}}}}}]\
                """);
  }

  private static String percolate(String document) {
    return "{'percolate': {'field': 'query', 'document': " + document + "}}";
  }

  private static JsonNode highlights(String id, String query) {
    String filter = "{'ids': {'values': '" + id + "'}}";
    return index.highlight(
        "{'bool': {'must': " + query + ", 'filter': " + filter + "}}",
        "'fields': {'*': {'fragment_size': 40}}");
  }

  @Test
  public void storedQueriesMatchShortAndLongDocuments() {
    for (String filler : List.of("", "Nothing stands in this sentence. ".repeat(5_000))) {
      String query =
          percolate(
              "{'title': 'Rain coat sale', 'body': '" + filler + "The quaterly report is late.'}");
      assertEquals("built-in near plain words", index.ids(query));
      assertEquals(
          Http.json("{'body': ['The <em>quaterly report</em> is late.']}"),
          highlights("near", query));
      assertEquals(
          Http.json("{'title': ['<em>Rain coat</em> <em>sale</em>']}"), highlights("words", query));
      assertEquals(Http.json("{'title': ['Rain <em>coat</em> sale']}"), highlights("plain", query));
    }
    assertEquals("empty list", index.ids(percolate("{'body': ['', 'a LANTERN']}")));
    assertEquals("prefixed", index.ids(percolate("{'body': 'two feries'}")));
    assertEquals("", index.ids(percolate("{'body': 'two berries'}")));
    assertEquals("mixed plain", index.ids(percolate("{'title': 'coat'}")));
  }

  @Test
  public void eachOfSeveralDocumentsGetsItsOwnMarks() {
    String query =
        "{'percolate': {'field': 'query', 'documents': [{'body': 'no'}, {'body': 'harbours'}]}}";
    assertEquals("list", index.ids(query));
    assertEquals(Http.json("{'1_body': ['<em>harbour</em>s']}"), highlights("list", query));
  }

  @Test
  public void whatThePercolatorCannotDoIsRefused() {
    index
        .node()
        .put(
            "/alerts/_doc/x",
            "{'query': {'simple_query_string': {'query': 'a*', 'fields': ['body'], 'analyze_wildcard': true}}}")
        .assertFails(400, "analyze_wildcard");
    String stored =
        "{'query': {'query_string': {'query': '%s:z?z*z', 'analyzer': 'standard', 'analyze_wildcard': true}}}";
    index.node().put("/alerts/_doc/x", stored.formatted("body")).assertFails(400, "[analyzer]");
    index.node().put("/alerts/_doc/x", stored.formatted("title")).ok();
    String skipped =
        "{'query': {'nested': {'path': 'absent', 'ignore_unmapped': true, 'query': %s}}}";
    index
        .node()
        .put(
            "/alerts/_doc/x",
            skipped.formatted("{'query_string': {'query': 'a', 'analyzer': 'absent'}}"))
        .ok();
    index
        .trySearch(
            "{'query': %s, 'highlight': {'fields': {'body': {'options': {'occurrences': true}}}}}"
                .formatted(percolate("{'body': 'lantern'}")))
        .assertFails(400, "[occurrences]");
  }
}
