package org.gramsieve.plugin;

import static java.util.stream.Collectors.joining;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  public void aQueryWithLongPiecesIsStoredWithTermsThatRuleDocumentsOut() {
    String unfiltered = "{'term': {'query.extraction_result': 'failed'}}";
    assertEquals(
        "prefixed words",
        index.ids(
            "{'bool': {'must': %s, 'must_not': {'ids': {'values': 'x'}}}}".formatted(unfiltered)));
  }

  @Test
  public void storedQueriesMatchTheDocumentsThatASearchFinds() throws Exception {
    Random random = new Random(1);
    Supplier<String> word =
        () -> random.ints(6, 'a', 'd').mapToObj(Character::toString).collect(joining());
    Supplier<String> leaf =
        () ->
            switch (random.nextInt(4)) {
              case 0 -> "{'match': {'body': '%s'}}".formatted(word.get());
              case 1 ->
                  "{'sieve': {'body': {'query': '%s', 'max_edits': 1}}}"
                      .formatted(word.get() + word.get().substring(3));
              case 2 ->
                  "{'sieve': {'body': {'keywords': ['%s', '%s']}}}"
                      .formatted(word.get(), word.get());
              default -> "{'term': {'tag': 't%d'}}".formatted(random.nextInt(2));
            };
    List<String> shapes =
        List.of(
            "%s",
            "{'bool': {'must': [%s, %s]}}",
            "{'bool': {'should': [%s, {'constant_score': {'filter': %s}}]}}",
            "{'bool': {'should': [%s, %s, %s], 'minimum_should_match': 2}}",
            "{'bool': {'filter': %s, 'must_not': %s}}");
    String fields =
        "{'query': {'type': 'percolator'}, 'body': {'type': 'sieve'}, 'tag': {'type': 'keyword'}}";
    List<String> queries = new ArrayList<>();
    List<String> stored = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      queries.add(shapes.get(i % shapes.size()).formatted(leaf.get(), leaf.get(), leaf.get()));
      stored.add("{'id': '%d', 'query': %s}".formatted(i, queries.get(i)));
    }
    List<String> documents = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      String body = Stream.generate(word).limit(1 + 4L * i).collect(joining());
      documents.add("{'id': 'd%02d', 'tag': 't%d', 'body': '%s'}".formatted(i, i % 2, body));
    }
    Index alerts = Index.create("random-alerts", fields).add(stored);
    Index texts = Index.create("random-texts", fields).add(documents);
    List<String> hits = queries.stream().map(texts::ids).toList();
    for (String document : documents) {
      String id = Http.json(document).get("id").asText();
      String expected =
          IntStream.range(0, hits.size())
              .filter(i -> hits.get(i).contains(id))
              .mapToObj(String::valueOf)
              .sorted()
              .collect(joining(" "));
      assertNotEquals("", expected);
      assertEquals(document, expected, alerts.ids(percolate(document)));
    }
  }

  @Test
  public void nearnessAndRelevanceWorkOnDefaultAndLeanFields() throws Exception {
    for (boolean isLean : new boolean[] {false, true}) {
      Index alerts =
          Index.create(
                  "near-alerts-" + isLean,
                  "{'query': {'type': 'percolator'}, 'body': {'type': 'sieve', 'lean': "
                      + isLean
                      + "}}")
              .add(
                  """
                  [{'id': 'all', 'query': {'sieve': {'body': {'within': 9, 'in_order': true,
                     'all': [{'query': 'quarterly report'}, {'keywords': ['late', 'early']}]}}}},
                   {'id': 'ranked', 'query': {'sieve': {'body': {'query': 'late', 'rank': 'relevance'}}}},
                   {'id': 'other', 'query': {'sieve': {'body': 'annual report'}}}]\
                  """);
      String near = "{'body': [7, 'The quarterly report is late.']}";
      assertEquals("all ranked", alerts.ids(percolate(near)));
      assertEquals("all ranked", alerts.ids(percolate(near.replace("7, ", ""))));
      assertEquals("ranked", alerts.ids(percolate("{'body': 'A late quarterly report'}")));
      String several =
          "{'percolate': {'field': 'query', 'documents': [{'body': 'no'}, {'body': 'quarterly report: early'}]}}";
      assertEquals(
          Http.json("{'1_body': ['<em>quarterly report</em>: <em>early</em>']}"),
          alerts.highlight(several, "'fields': {'body': {}}"));
    }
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
