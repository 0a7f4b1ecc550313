package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.Test;

/** A lean field, beside a default one with the same values. */
public class LeanIT {
  private static final String LEAN = "{'type': 'sieve', 'lean': true}";
  private static final String STORED = "{'type': 'sieve', 'lean': true, 'store': true}";
  private static final String QUERY = "{'sieve': {'%s': 'quarterly report'}}";

  private static Http.Response tryCreate(String name, String settings, String mappings)
      throws Exception {
    String body = "{'settings': {'number_of_replicas': 0%s}, 'mappings': {%s}}";
    return Cluster.shared().node(0).put("/" + name, body.formatted(settings, mappings));
  }

  private static void send(Index index, String method, String path, String json) {
    index
        .node()
        .send(method, "/" + index.name() + path, "application/json", json.replace('\'', '"'))
        .join()
        .ok();
  }

  @Test
  public void hitsScoresAndMarksAreThoseOfADefaultFieldHoweverTheSourceIsShaped() throws Exception {
    String shared = "'type': 'sieve', 'null_value': 'abcabcabcabc', 'ignore_above': 50";
    Index index =
        Index.create(
            "lean",
            """
            {'o': {'properties': {'t': {%1$s, 'lean': true, 'fields': {
               'full': {%1$s}, 'multi': {%1$s, 'lean': true, 'piece_length': 6, 'gram_size': 4},
               'stored': {%1$s, 'lean': true, 'store': true}}}}}}\
            """
                .formatted(shared));
    Random random = new Random(1);
    List<String> texts = new ArrayList<>();
    List<String> shapes =
        List.of(
            "'o': {'t': '%s', 'u': {'t': '%s'}}, 't': '%s'",
            "'o': [{'t': ['%s', ['%s']]}, {'t': '%s'}]",
            "'o.t': '%s', 'o': {'t': ['%s', '']}, 'ot': '%s'",
            "'o': {'t': ['%s', null, '%s']}",
            "'o': {'t': [1234567.8900, '%s', true, '%s']}",
            "'o': {'t': []}");
    StringBuilder lines = new StringBuilder();
    for (int id = 0; id < 90; id++) {
      Object[] three = new Object[3];
      for (int i = 0; i < three.length; i++) {
        texts.add(Texts.letters(random, 3, 20 + random.nextInt(35)));
        three[i] = texts.get(texts.size() - 1);
      }
      // Every tenth document replaces an earlier one.
      lines.append("{'index': {'_id': '%d'}}\n".formatted(id % 10 == 9 ? id - 5 : id));
      lines.append('{').append(shapes.get(id % shapes.size()).formatted(three)).append("}\n");
    }
    String bulk = lines.toString().replace('\'', '"');
    JsonNode added =
        index.node().send("POST", "/lean/_bulk?refresh", "application/x-ndjson", bulk).join().ok();
    assertEquals(added.toString(), false, added.get("errors").asBoolean());

    List<String> queries = new ArrayList<>();
    for (String query :
        List.of(
            "{'sieve': {'F': '%.12s'}}",
            "{'sieve': {'F': '%.5s'}}",
            "{'sieve': {'F': {'query': '%.18s', 'max_edits': 1}}}",
            "{'sieve': {'F': {'query': '%.9s', 'max_edits': 1, 'rank': 'relevance'}}}",
            "{'sieve': {'F': {'keywords': ['%.9s', 'abcabcabcabc']}}}",
            "{'sieve': {'F': {'all': [{'query': '%.8s'}, {'wildcard': 'a?c'}], 'within': 20}}}",
            "{'match': {'F': {'query': '%.9s', 'fuzziness': 1, 'prefix_length': 2}}}",
            "{'match_phrase': {'F': {'query': '%.6s ab', 'slop': 2}}}",
            "{'prefix': {'F': '%.10s'}}")) {
      random.ints(2, 0, texts.size()).forEach(i -> queries.add(query.formatted(texts.get(i))));
    }
    queries.addAll(
        List.of(
            "{'sieve': {'F': '4567.8900'}}", "{'term': {'F': ''}}", "{'exists': {'field': 'F'}}"));
    compare(index, queries);
    send(
        index,
        "PUT",
        "/_mapping",
        "{'properties': {'o.t': {%s, 'lean': true}}}".formatted(shared.replace("50", "30")));
    send(index, "POST", "/_forcemerge?max_num_segments=1", "");
    send(index, "POST", "/_refresh", "");
    String first = queries.get(queries.size() - 3);
    assertEquals(index.ids(first.replace("F", "o.t.full")), index.ids(first.replace("F", "o.t")));
    assertEquals(
        index.ids("{'sieve': {'o.t.full': 'abca'}}"), index.ids("{'sieve': {'o.t': 'abca'}}"));
  }

  private static void compare(Index index, List<String> queries) {
    int telling = 0;
    for (String query : queries) {
      Map<String, String> expected = found(index, query, "o.t.full");
      for (String lean : List.of("o.t", "o.t.multi", "o.t.stored")) {
        Map<String, String> found = found(index, query, lean);
        assertEquals(query + lean, expected.keySet(), found.keySet());
        if (!lean.endsWith("stored")) { // Its marks come from the stored values, in their order.
          assertEquals(query + lean, expected, found);
        }
      }
      telling += expected.isEmpty() ? 0 : 1;
    }
    assertTrue(telling + " queries had hits", telling > queries.size() / 2);
  }

  /** Returns the score and the marks of each hit, by its id. */
  private static Map<String, String> found(Index index, String query, String field) {
    String request =
        "{'size': 100, '_source': false, 'query': %s, 'highlight': {'fields': {'F': {}}}}";
    Map<String, String> found = new TreeMap<>();
    for (JsonNode hit : index.hits(request.formatted(query).replace("F", field))) {
      found.put(hit.get("_id").asText(), hit.get("_score") + " " + hit.at("/highlight/" + field));
    }
    return found;
  }

  @Test
  public void aMappingWhoseSourceLacksTheValuesIsRefusedUnlessItStoresThem() throws Exception {
    Map<String, String> mappings =
        Map.of(
            "turned off", "'_source': {'enabled': false}, 'properties': {'t': %s}",
            "[excludes]", "'_source': {'excludes': ['t']}, 'properties': {'t': %s}",
            "[from] by [copy_to]",
                "'properties': {'from': {'type': 'text', 'copy_to': 't'}, 't': %s}",
            "[t.u] reads",
                "'properties': {'from': {'type': 'text', 'copy_to': 't'}, 't': {'type': 'text', 'fields': {'u': %s}}}",
            "[nested] object [n]",
                "'properties': {'n': {'type': 'nested', 'include_in_parent': true, 'properties': {'t': %s}}}",
            "type [completion]",
                "'properties': {'t': {'type': 'completion', 'fields': {'u': %s}}}");
    int count = 0;
    for (Map.Entry<String, String> each : new TreeMap<>(mappings).entrySet()) {
      String name = "lean-stored" + count++;
      tryCreate(name, "", each.getValue().formatted(LEAN)).assertFails(400, each.getKey());
      tryCreate(name, "", each.getValue().formatted(STORED)).ok();
      Index index = new Index(Cluster.shared().node(0), name);
      String text = "'the quarterly report'";
      String key = each.getValue().contains("copy_to") ? "from" : "t";
      index.add("[{'id': 'a', '%s': %s, 'n': {'t': %2$s}}]".formatted(key, text));
      assertEquals(each.getKey(), "a", index.ids(QUERY.formatted("*")));
      send(index, "DELETE", "", "");
    }
  }

  @Test
  public void soIsOneWhoseSourceIsMadeFromOtherFields() throws Exception {
    boolean isSynthetic = Engine.CURRENT == Engine.ELASTICSEARCH;
    assumeTrue(isSynthetic || !Engine.VERSION.startsWith("2."));
    String setting =
        isSynthetic ? ", 'mapping.source.mode': 'synthetic'" : ", 'derived_source.enabled': true";
    String mapping =
        "'properties': {'id': {'type': 'keyword'}, 't': {'type': 'keyword', 'fields': {'u': %s}}}";
    tryCreate("lean-made", setting, mapping.formatted(LEAN))
        .assertFails(400, isSynthetic ? "is synthetic" : "is derived");
    tryCreate("lean-made", setting, mapping.formatted(STORED)).ok();
    Index index = new Index(Cluster.shared().node(0), "lean-made");
    index.add("[{'id': 'a', 't': ['the quarterly report', 'another', 'another']}]");
    assertEquals("a", index.ids(QUERY.formatted("t.u")));
  }

  @Test
  public void theMappingMayGrowButNotTakeTheSourceAway() throws Exception {
    Index index =
        Index.create("lean-grown", "{'t': {'type': 'text'}}")
            .add("[{'id': 'old', 't': 'the quarterly report'}]");
    String fields =
        "{'properties': {'t': {'type': 'text', 'fields': {'u': {'type': 'sieve', 'lean': true, 'gram_size': 4}}}}}";
    send(index, "PUT", "/_mapping", fields);
    assertEquals(4, index.node().get("/lean-grown/_mapping").findValue("gram_size").asInt());
    send(index, "PUT", "/_doc/new", "{'t': 'a quarterly note'}");
    assertEquals(
        "a quarterly note", index.node().get("/lean-grown/_doc/new").at("/_source/t").asText());
    send(
        index,
        "POST",
        "/_update/new?refresh",
        "{'doc': {'t': 'a quarterly report', 'added': 1.50}}");
    assertEquals("new", index.ids(QUERY.formatted("t.u")));
    assertEquals("new", index.ids("{'sieve': {'t.u': 'r'}}"));
    index
        .node()
        .put("/lean-grown/_mapping", "{'properties': {'from': {'type': 'text', 'copy_to': 't'}}}")
        .assertFails(400, "[copy_to]");
    index
        .node()
        .put("/lean-grown/_mapping", fields.replace("true", "false"))
        .assertFails(400, "[lean]");
    tryCreate("lean-odd", "", "'properties': {'t': {'type': 'sieve', 'piece_length': 9}}")
        .assertFails(400, "lean");
  }

  @Test
  public void aSearchThatWouldReadAllTheTextIsExpensive() throws Exception {
    Index index =
        Index.create("lean-costly", "{'t': " + LEAN + "}")
            .add("[{'id': 'a', 't': 'the quarterly report'}]");
    index.withClusterSetting(
        "search.allow_expensive_queries",
        "false",
        () -> {
          assertEquals("a", index.ids(QUERY.formatted("t")));
          assertEquals(
              "a",
              index.ids("{'sieve': {'t': {'all': [{'query': 'the'}, {'query': 'quarterly'}]}}}"));
          for (String query :
              List.of(
                  "{'sieve': {'t': 'port'}}",
                  "{'match': {'t': 'port'}}",
                  "{'sieve': {'t': {'keywords': ['quarterly', 'the']}}}")) {
            index.tryQuery(query).assertFails(400, "would read all its text");
          }
        });
  }

  @Test
  public void whatFieldLevelSecurityHidesIsNeitherReadNorTakenForAMiss() throws Exception {
    for (String hidden : List.of("_source", "t")) {
      Index index =
          Index.create("hiding-" + hidden, "{'number_of_replicas': 0}", "{'t': " + LEAN + "}")
              .add("[{'id': 'a', 't': 'the quarterly report'}]");
      if (hidden.equals("t")) {
        assertEquals("", index.ids(QUERY.formatted("t")));
        assertEquals("", index.ids("{'sieve': {'t': 'r'}}"));
      } else {
        index
            .trySearch("{'size': 0, 'query': " + QUERY.formatted("t") + "}")
            .assertFails(500, hidden);
      }
      send(index, "DELETE", "", "");
    }
  }
}
