package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gramsieve.SieveRequest;
import org.gramsieve.WordField;
import org.gramsieve.engines.Case;
import org.gramsieve.engines.Http;
import org.gramsieve.search.Occurrence;
import org.junit.Test;

/** Its name puts it last, since it leaves a node stopped. */
public class SharedCasesIT {
  @Test
  public void theCasesHoldAlsoAfterARestartAndWithOneNodeStopped() throws Exception {
    Cluster cluster = Cluster.shared();
    cluster.node(0).send("DELETE", "/*", "application/json", "").join().ok();
    List<Case> cases =
        Stream.of(Case.all(), Case.scripts(), Case.words()).flatMap(List::stream).toList();
    ObjectNode fields = (ObjectNode) Http.json("{'id': {'type': 'keyword'}}");
    // A node that restarts first reads the mapping with stand-ins for its analyzers.
    fields.set("analyzed", Http.json("{'type': 'sieve', 'analyzer': 'standard'}"));
    fields.set("normalized", Http.json("{'type': 'sieve', 'normalizer': 'lowercase'}"));
    for (Case each : cases) {
      ObjectNode words = (ObjectNode) Http.json("{'type': 'text', 'analyzer': 'sieve'}");
      fields.set(each.field(), each.isMatch() ? words : each.settings().put("type", "sieve"));
    }
    String copies = "{'number_of_shards': 3, 'number_of_replicas': " + (Cluster.SIZE - 1) + "}";
    Index index = Index.create("cases", copies, fields.toString());
    index.add(cases.stream().map(Case::document).toList());
    check(cases, index);
    assumeTrue(Cluster.SIZE > 1);

    cluster.stop(1);
    cluster.stop(0);
    cluster.start();
    check(cases, new Index(cluster.node(1), "cases"));

    cluster.stop(1);
    cluster.awaitHealth("cases", "yellow", 1);
    check(cases, index);
  }

  /** Returns the documents of all cases that the query of one matches. */
  private static String foundByTheLibrary(Case asking, List<Case> cases) {
    return cases.stream()
        .filter(each -> each.field().equals(asking.field()) && !find(asking, each).isEmpty())
        .map(Case::id)
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static List<Occurrence> find(Case asking, Case document) {
    SieveRequest request = SieveRequest.of(toMap(asking.options()));
    return asking.isMatch()
        ? request.query(List.of(WordField.of(asking.field()))).find(document.values())
        : request
            .query(SieveRequest.field(asking.field(), toMap(asking.settings())).build())
            .find(document.values());
  }

  private static Map<String, Object> toMap(JsonNode json) {
    return Http.JSON.convertValue(json, new TypeReference<>() {});
  }

  /** A case for words says only whether it matches, so the library gives its occurrences. */
  private static Case withOccurrences(Case each) {
    if (!each.isMatch()) {
      return each;
    }
    ObjectNode json = each.json().deepCopy();
    ArrayNode expected = json.putArray("expect");
    for (Occurrence one : find(each, each)) {
      expected
          .addArray()
          .add(one.value())
          .add(one.start())
          .add(one.end())
          .add((int) one.distance());
    }
    return new Case(each.id(), json);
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
      assertEquals(each.name(), each.matches() ? 1 : 0, hits.size());
      JsonNode hit = hits.path(0);
      Case wanted = withOccurrences(each);
      assertEquals(
          each.name(), wanted.marked(), Http.strings(hit.at("/highlight/" + each.field())));
      ArrayNode found = Http.JSON.createArrayNode();
      for (JsonNode one : hit.at("/fields/" + each.field() + ".occurrences")) {
        ArrayNode row = found.addArray();
        List.of("value", "start", "end", "distance").forEach(key -> row.add(one.get(key)));
      }
      assertEquals(each.name(), wanted.expected().toString(), found.toString().replace(".0]", "]"));
    }
  }
}
