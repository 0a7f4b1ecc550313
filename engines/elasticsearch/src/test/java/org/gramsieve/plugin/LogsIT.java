package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Http;
import org.junit.Test;

/** What Elasticsearch has of its own. */
public class LogsIT {
  private static final String FIELDS =
      """
      {'@timestamp': {'type': 'date'}, 'body': {'type': 'sieve', 'ignore_above': 100000},
       'title': {'type': 'text', 'fields': {'pieces': {'type': 'sieve'}}},
       'tag': {'type': 'keyword', 'copy_to': 'all'}, 'all': {'type': 'sieve'}}\
      """;
  private static final String BODY = "['Zebra  Crossing', 'A BookShelf']";
  private static final String DOCUMENT =
      "{'id': 'a', '@timestamp': '2024-05-06', 'title': 'The Workshop', 'tag': 'inkshed', 'body': %s}"
          .formatted(BODY);
  private static final String LONG_DOCUMENT =
      "{'id': 'b', '@timestamp': '2024-05-07', 'body': '%sa neadle'}"
          .formatted("filler text ".repeat(5_000));

  private static void check(Index index) {
    String query = "{'sieve': {'*': 'ksh'}}";
    assertEquals(
        Http.json(
            """
            {'body': ['A Boo<em>kSh</em>elf'], 'title.pieces': ['The Wor<em>ksh</em>op'],
             'all': ['in<em>ksh</em>ed']}\
            """),
        index.highlight(query, "'fields': {'*': {}}"));
    JsonNode hit = index.hits("{'query': " + query + ", 'fields': ['body']}").get(0);
    assertEquals(Http.json(BODY), hit.at("/_source/body"));
    assertEquals(Http.json(BODY), hit.at("/fields/body"));
    assertEquals(
        Http.json("{'title': ['The <em>Workshop</em>']}"),
        index.highlight("{'sieve': {'title': {'match': 'wrokshop'}}}", "'fields': {'title': {}}"));
    JsonNode marks =
        index.highlight(
            "{'sieve': {'body': {'query': 'needle', 'max_edits': 1}}}", "'fields': {'body': {}}");
    assertTrue(marks.toString(), marks.at("/body/0").asText().endsWith("a <em>neadle</em>"));
  }

  @Test
  public void aSyntheticSourceKeepsTheValuesAsTheyWereGiven() throws Exception {
    for (String setting : List.of("'mapping.source.mode': 'synthetic'", "'mode': 'logsdb'")) {
      String name = "synthetic-" + setting.length();
      Index index =
          Index.create(name, "{'index': {'number_of_replicas': 0, " + setting + "}}", FIELDS)
              .add("[" + DOCUMENT + "]")
              .add("[" + LONG_DOCUMENT + "]");
      check(index);
      index
          .node()
          .send("POST", "/" + name + "/_forcemerge?max_num_segments=1", "application/json", "")
          .join()
          .ok();
      index.node().get("/" + name + "/_refresh");
      check(index);
    }
  }

  @Test
  public void aDataStreamIsSearchedAcrossARollover() throws Exception {
    Http node = Cluster.shared().node(0);
    node.put(
            "/_index_template/stream",
            """
            {'index_patterns': ['stream'], 'data_stream': {}, 'allow_auto_create': true, 'template': {
              'settings': {'number_of_replicas': 0, 'index.mode': 'logsdb'},
              'mappings': {'properties': %s}}}\
            """
                .formatted(FIELDS))
        .ok();
    node.post("/stream/_doc?refresh", DOCUMENT).ok();
    node.post("/stream/_rollover", "{}").ok();
    node.post("/stream/_doc?refresh", LONG_DOCUMENT).ok();
    check(new Index(node, "stream"));
    assertEquals(2, node.get("/stream/_field_caps?fields=body").get("indices").size());
  }

  @Test
  public void theFilterOfAVectorSearchIsRepaired() throws Exception {
    Index index =
        Index.create(
                "vectors",
                "{'s': {'type': 'sieve'}, 'v': {'type': 'dense_vector', 'dims': 2, 'index_options': {'type': 'flat'}}}")
            .add(
                "[{'id': '1', 's': 'annual', 'v': [1, 0]}, {'id': '2', 's': 'quarterly', 'v': [0, 1]}]");
    String request = "{'knn': {'field': 'v', 'query_vector': [1, 0], 'k': 2, 'filter': %s}}";
    for (String query : RepairIT.BYPASSING.subList(0, 5)) {
      JsonNode hits = index.hits(request.formatted(query.formatted("s")));
      assertEquals(query, List.of("2"), hits.findValuesAsText("_id"));
    }
  }

  @Test
  public void aTextFieldWithoutTermsIsRefusedThoughItHasDocValues() throws Exception {
    String docValues = Engine.VERSION.startsWith("8.") ? "" : ", 'doc_values': true";
    Index.create("unindexed", "{'t': {'type': 'text', 'index': false" + docValues + "}}")
        .add("[{'id': '1', 't': 'report'}]")
        .tryQuery("{'sieve': {'t': {'match': 'report'}}}")
        .assertFails(400, "indexed");
  }

  @Test
  public void combinedFieldsIsRefusedByName() throws Exception {
    Index.create("combined", FIELDS)
        .tryQuery("{'combined_fields': {'query': 'book', 'fields': ['body', 'all']}}")
        .assertFails(400, "a sieve field");
  }
}
