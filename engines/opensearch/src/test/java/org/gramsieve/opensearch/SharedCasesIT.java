package org.gramsieve.opensearch;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gramsieve.SieveRequest;
import org.gramsieve.engines.Case;
import org.gramsieve.engines.Http;
import org.gramsieve.search.SieveQuery;
import org.junit.Test;

/** Its name puts it last, since it leaves a node stopped. */
public class SharedCasesIT {
  @Test
  public void theCasesHoldAlsoAfterARestartAndWithOneNodeStopped() throws Exception {
    Cluster cluster = Cluster.shared();
    cluster.node(0).send("DELETE", "/*", "application/json", "").join().ok();
    List<Case> cases = Case.all();
    Index index =
        Index.create(
            "cases",
            "{'number_of_shards': 3, 'number_of_replicas': 1}",
            """
            {'id': {'type': 'keyword'},
             'text_sieve': {'type': 'sieve'},
             'text_sieve_cased': {'type': 'sieve', 'case_sensitive': true},
             'text_sieve_unaccented': {'type': 'sieve', 'ignore_accents': true}}\
            """);
    index.add(cases.stream().map(Case::document).toList());
    check(cases, index);

    cluster.stop(1);
    cluster.stop(0);
    cluster.start();
    check(cases, new Index(cluster.node(1), "cases"));

    cluster.stop(1);
    cluster.awaitHealth("yellow", 1);
    check(cases, index);
  }

  /** Returns the documents of all cases that the query of one matches. */
  private static String foundByTheLibrary(Case asking, List<Case> cases) {
    Map<String, Boolean> settings =
        Map.of(
            "case_sensitive", asking.json().path("case_sensitive").asBoolean(),
            "ignore_accents", asking.json().path("ignore_accents").asBoolean());
    Map<String, Object> options =
        Http.JSON.convertValue(asking.options(), new TypeReference<>() {});
    SieveQuery query =
        SieveRequest.of(options).query(SieveRequest.field(asking.field(), settings).build());
    return cases.stream()
        .filter(each -> each.field().equals(asking.field()) && !query.find(each.values()).isEmpty())
        .map(Case::id)
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static void check(List<Case> cases, Index index) {
    for (Case each : cases) {
      String query = "{'sieve': {'%s': %s}}".formatted(each.field(), each.options());
      assertEquals(each.name(), foundByTheLibrary(each, cases), index.ids(query));
      String request =
          """
          {'query': {'bool': {'must': {'sieve': {'%s': %s}}, 'filter': {'term': {'id': '%s'}}}},
           'highlight': {'number_of_fragments': 0,
                         'fields': {'text_*': {'options': {'occurrences': true}}}}}\
          """
              .formatted(each.field(), each.options(), each.id());
      JsonNode hits = index.hits(request);
      assertEquals(each.name(), each.expected().isEmpty() ? 0 : 1, hits.size());
      JsonNode hit = hits.path(0);
      assertEquals(each.name(), each.marked(), Http.strings(hit.at("/highlight/" + each.field())));
      ArrayNode found = Http.JSON.createArrayNode();
      for (JsonNode one : hit.at("/fields/" + each.field() + ".occurrences")) {
        ArrayNode row = found.addArray();
        List.of("value", "start", "end", "distance").forEach(key -> row.add(one.get(key)));
      }
      assertEquals(each.name(), each.expected().toString(), found.toString().replace(".0]", "]"));
    }
  }
}
