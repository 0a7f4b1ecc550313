package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.Test;

/** The percolator opens a reader for several documents, and never closes it. */
public class PercolatorMemoryIT {
  private static final String FIELDS =
      "{'query': {'type': 'percolator'}, 'body': {'type': 'text'}}";

  private static String percolate(String first, String second) {
    return "{'percolate': {'field': 'query', 'documents': [{'body': '%s'}, {'body': '%s'}]}}"
        .formatted(first, second);
  }

  @Test
  public void percolatedDocumentsLeaveNoDictionaryBehind() throws Exception {
    Index index =
        Index.create("alerts-memory", FIELDS)
            .add("[{'id': 'a', 'query': {'sieve': {'body': {'match': 'harbuor'}}}}]");
    long before = MatchIT.bytesOfDictionaries(index.node());
    String large = percolate("harbour", String.join(" ", Texts.words(new Random(1), 3_000)));
    Http.await(
        "dictionaries are made",
        () ->
            index.ids(large).equals("a")
                && MatchIT.bytesOfDictionaries(index.node()) > before + 50_000);
    Http.await(
        "they are freed",
        () -> {
          collectGarbage(index.node());
          assertEquals("a", index.ids(percolate("harbour", "pier")));
          return MatchIT.bytesOfDictionaries(index.node()) < before + 10_000;
        });
  }

  private static void collectGarbage(Http node) throws Exception {
    String jcmd = System.getProperty("java.home") + "/bin/jcmd";
    for (JsonNode process : node.get("/_nodes/process").findValues("process")) {
      Process tool = new ProcessBuilder(jcmd, process.get("id").asText(), "GC.run").start();
      assertEquals(0, tool.waitFor());
    }
  }

  @Test
  public void aStoredQueryKeepsAListAsItWas() throws Exception {
    Index lists = Index.create("alerts-lists", "{}").add("[{'id': 'a', 'all': ['harbour']}]");
    String lookup = "{'index': 'alerts-lists', 'id': 'a', 'path': 'all'}";
    Index index =
        Index.create("alerts-listed", FIELDS)
            .add("[{'id': 'a', 'query': {'sieve': {'body': {'keywords': " + lookup + "}}}}]");
    lists.add("[{'id': 'a', 'all': ['pier']}]");
    assertEquals("a", index.ids(percolate("harbours", "quay")));
    assertEquals("", index.ids(percolate("piers", "quay")));
  }

  @Test
  public void storedQueriesCountAgainstTheBreakerOneByOne() throws Exception {
    String text = "harbuor";
    List<String> stored =
        IntStream.range(0, 20)
            .mapToObj(
                id ->
                    "{'id': '%d', 'query': {'sieve': {'body': {'match': '%s'}}}}"
                        .formatted(id, text))
            .toList();
    Index index = Index.create("alerts-many", FIELDS).add(stored);
    String request = "{'size': 20, 'query': " + percolate("harbour", "pier") + "}";
    String limit = "indices.breaker.request.limit";
    index.withClusterSetting(limit, "'5mb'", () -> assertEquals(20, index.hits(request).size()));
    index.withClusterSetting(
        limit, "'100kb'", () -> index.trySearch(request).assertFails(429, Breaker.LABEL));
  }
}
