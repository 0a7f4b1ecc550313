package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gramsieve.engines.Http;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** The plugin beside other plugins, and beside a node that lacks it: the stranger. */
public class GuestIT {
  private static final boolean HAS_VECTORS = Engine.CURRENT == Engine.ELASTICSEARCH;
  private static final String SLASH = "{'query_string': {'query': 's:/.*u.rter.*/'}}";

  private static Cluster cluster;
  private static int stranger;
  private static Index sieved;

  @BeforeClass
  public static void addDocuments() throws Exception {
    cluster = Cluster.shared();
    stranger = cluster.startStranger();
    sieved = create("sieved", "sieve", 0);
    create("with", "text", 0);
    create("without", "text", stranger);
  }

  @AfterClass
  public static void stopTheStranger() throws Exception {
    cluster
        .node(0)
        .send("DELETE", "/without,moved?ignore_unavailable=true", "application/json", "")
        .join()
        .ok();
    cluster.stopStranger();
  }

  /** Both shards are on one node, so that Elasticsearch 9 searches them with one request. */
  private static Index create(String name, String type, int node) throws Exception {
    Index index =
        Index.create(
                name,
                """
                {'number_of_shards': 2, 'number_of_replicas': 0, 'routing.allocation.require._name': 'node%d',
                 'analysis': {'analyzer': {'pairs': {'tokenizer': 'standard', 'filter': ['shingle']}}}}\
                """
                    .formatted(node),
                "{'s': {'type': '%s'}, 'owner': {'type': 'keyword'}, 'v': %s}"
                    .formatted(
                        type,
                        HAS_VECTORS
                            ? "{'type': 'dense_vector', 'dims': 2, 'index_options': {'type': 'flat'}}"
                            : "{'type': 'float'}"))
            .add(
                """
                [{'id': '1', 's': 'annual report', 'owner': 'sales', 'v': [1, 0]},
                 {'id': '2', 's': 'quarterly report', 'owner': 'sales', 'v': [0, 1]},
                 {'id': '3', 's': 'annual report', 'owner': 'board', 'v': [1, 1]},
                 {'id': '4', 's': 'quarterly report', 'owner': 'board', 'v': [1, 2]}]\
                """);
    index
        .node()
        .put("/%1$s/_alias/%1$s-filtered".formatted(name), "{'filter': " + SLASH + "}")
        .ok();
    return index;
  }

  private static String ids(int node, String path, String request) {
    JsonNode answer = cluster.node(node).post(path, request).ok();
    assertEquals(answer.toString(), 0, answer.at("/_shards/failed").asInt());
    return String.join(" ", answer.findValuesAsText("_id").stream().sorted().toList());
  }

  @Test
  public void theFilterOfAnotherPluginIsKeptWhicheverListenerRunsFirst() throws Exception {
    String request = "{'stats': [%s], 'query': %s, 'highlight': {'fields': {'s': {}}}}";
    for (String bypassing : RepairIT.BYPASSING) {
      String query = bypassing.formatted("s");
      assertEquals(query, "2 4", sieved.ids(query));
      for (String guard : List.of("'Early'", "'Late'")) {
        assertEquals(
            guard + query, "2", ids(0, "/sieved/_search", request.formatted(guard, query)));
        assertEquals(
            guard,
            "2",
            ids(0, "/sieved-filtered/_search", request.formatted(guard, "{'match_all': {}}")));
      }
    }
    String log = cluster.logged(0);
    assertTrue(log, log.contains("[Early] saw the highlighter null"));
    assertTrue(log, log.contains("[Late] saw the highlighter sieve"));
  }

  @Test
  public void aNodeWithoutThePluginReadsAllThatIsSentBackToIt() {
    for (String type : List.of("query_then_fetch", "dfs_query_then_fetch")) {
      String search = "/_search?search_type=" + type;
      for (String bypassing : RepairIT.BYPASSING) {
        String request = "{'query': " + bypassing.formatted("s") + "}";
        assertEquals(request, "2 4", ids(stranger, "/sieved" + search, request));
      }
      for (String index : List.of("/sieved", "/with")) {
        assertEquals("2 4", ids(stranger, index + "-filtered" + search, "{}"));
      }
    }
  }

  @Test
  public void aNodeWithoutThePluginReadsTheFilterOfAVectorSearch() {
    assumeTrue(HAS_VECTORS);
    for (String index : List.of("/sieved", "/with", "/sieved-filtered", "/with-filtered")) {
      assertEquals(index, "2 4", ids(stranger, index + "/_search", "{" + knn() + "}"));
    }
  }

  @Test
  public void aPlainIndexThatWasWrittenWithThePluginOpensWithoutIt() throws Exception {
    Index moved = create("moved", "text", 0);
    String move = "{'routing.allocation': {'enable': 'all', 'require._name': 'node%d'}}";
    moved.node().put("/moved/_settings", move.formatted(stranger)).ok();
    Http.await(
        "the shards have moved",
        () -> !moved.node().get("/_cat/shards/moved?format=json").toString().contains("node0"));
    assertEquals("2 4", moved.ids(SLASH));
  }

  private static String knn() {
    return "'knn': {'field': 'v', 'query_vector': [1, 0], 'k': 4, 'filter': " + SLASH + "}";
  }

  @Test
  public void aPlainIndexSeesTheSameRequestAsOnANodeWithoutThePlugin() throws Exception {
    List<String> bodies = new ArrayList<>();
    bodies.add(
        "'query': %1$s, 'aggs': {'a': {'filter': %1$s}}, 'highlight': {'fields': {'*': {}}}"
            .formatted(SLASH));
    RepairIT.BYPASSING.forEach(
        query ->
            bodies.add(
                "'query': {'bool': {'should': [%s, {'match_all': {}}]}}"
                    .formatted(query.formatted("s"))));
    if (HAS_VECTORS) {
      bodies.add(knn());
    }
    for (String body : bodies) {
      for (String path :
          List.of("/_search", "-filtered/_search", "/_search?search_type=dfs_query_then_fetch")) {
        if (body.equals(knn()) && path.contains("search_type")) {
          continue; // It chooses that type itself, and refuses the parameter.
        }
        assertEquals(
            path + body,
            seen(stranger, stranger, "/without" + path, body),
            seen(0, 0, "/with" + path, body));
        assertEquals(
            path + body,
            seen(0, stranger, "/without" + path, body),
            seen(stranger, 0, "/with" + path, body));
      }
    }
    String repaired = "'query': " + SLASH;
    assertNotEquals(seen(0, 0, "/with/_search", repaired), seen(0, 0, "/sieved/_search", repaired));
  }

  /** Sends a search to a node, and returns what the witness on the index's node has seen of it. */
  private static List<String> seen(int receiver, int holder, String path, String body)
      throws Exception {
    String label = Long.toString(System.nanoTime());
    assertNotEquals("", ids(receiver, path, "{'ext': {'witness': '" + label + "'}, " + body + "}"));
    Http.await("the fetch is logged", () -> cluster.logged(holder).contains(label + " fetch"));
    return Pattern.compile("witness " + label + " (.*)")
        .matcher(cluster.logged(holder))
        .results()
        .map(line -> line.group(1))
        .distinct()
        .sorted()
        .toList();
  }
}
