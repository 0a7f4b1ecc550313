package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.SearchCase;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.ErrorCollector;

/** Runs the library's cases of whole searches, on two shards that share their statistics. */
public class SearchCasesIT {
  @Rule public final ErrorCollector failures = new ErrorCollector();

  @Test
  public void eachCaseHoldsIfTheServerHasItsAnalyzer() throws Exception {
    Http node = Cluster.shared().node(0);
    boolean hasEnglish =
        node.post("/_analyze", "{'analyzer': 'english', 'text': 'a'}").status() == 200;
    List<SearchCase> cases =
        SearchCase.all().stream()
            .filter(each -> hasEnglish || !each.analyzer().equals("english"))
            .toList();
    assertFalse(cases.isEmpty());
    ObjectNode analyzers = Http.JSON.createObjectNode();
    ObjectNode fields = Http.JSON.createObjectNode();
    for (SearchCase each : cases) {
      ObjectNode field = fields.putObject(each.field());
      if (!each.isMatch() && !each.isOnTerms()) {
        field.put("type", "sieve").setAll(each.settings());
      } else if (each.isOnTerms() && each.analyzer().equals("keyword")) {
        field.put("type", "keyword");
      } else {
        ObjectNode settings = each.isMatch() ? each.settings() : Http.JSON.createObjectNode();
        analyzers.set(each.field(), settings.put("type", each.analyzer()));
        field.put("type", "text").put("analyzer", each.field());
      }
    }
    String settings =
        "{'number_of_shards': 2, 'number_of_replicas': 0, 'analysis': {'analyzer': %s}}";
    Index.create("searches", settings.formatted(analyzers), fields.toString())
        .add(cases.stream().flatMap(each -> each.documents(each.field()).stream()).toList());
    for (SearchCase each : cases) {
      failures.checkSucceeds(() -> check(each, node));
    }
  }

  private static Void check(SearchCase each, Http node) {
    ObjectNode options = each.isOnTerms() ? each.options().setAll(each.settings()) : each.options();
    String request =
        """
        {'size': 100, 'query': {'sieve': {'%s': %s}},
         'highlight': {'number_of_fragments': 0, 'fields': {'%1$s': {'options': {'occurrences': true}}}}}\
        """
            .formatted(each.field(), options);
    Map<String, Double> scores = new HashMap<>();
    String marked = "";
    for (JsonNode hit :
        node.post("/searches/_search?search_type=dfs_query_then_fetch", request)
            .ok()
            .at("/hits/hits")) {
      scores.put(hit.get("_id").asText(), hit.get("_score").asDouble());
      if (hit.get("_id").asText().equals(each.id(0))) {
        marked = hit.at("/highlight/" + each.field() + "/0").asText();
        if (each.json().has("ids")) {
          JsonNode occurrences = hit.at("/fields/" + each.field() + ".occurrences");
          assertEquals(
              each.name(),
              each.json().get("ids"),
              Http.JSON.valueToTree(occurrences.findValues("ids")));
        }
      }
    }
    each.checkHits(scores);
    each.checkMarks(marked);
    return null;
  }
}
