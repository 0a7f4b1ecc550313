package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gramsieve.engines.Case;
import org.gramsieve.engines.Http;
import org.junit.Test;

/** Its name puts it last, since it leaves a node stopped. */
public class SharedCasesIT {
  @Test
  public void theCasesHoldAlsoAfterARestartAndWithOneNodeStopped() throws Exception {
    Cloud cloud = Cloud.shared();
    cloud.deleteCollections();
    List<Case> cases = Case.all();
    Index index = cloud.create("cases", 3, 2).add(cases.stream().map(Case::document).toList());
    check(cases, index);

    cloud.stop(1);
    cloud.stop(0);
    cloud.start();
    cloud.awaitActive("cases", 3, 6);
    check(cases, new Index(cloud.node(1), "cases"));

    cloud.stop(1);
    cloud.awaitActive("cases", 3, 3);
    check(cases, new Index(cloud.node(0), "cases"));
  }

  private static void check(List<Case> cases, Index index) {
    for (Case each : cases) {
      JsonNode answer = index.select(parameters(each).toArray(String[]::new));
      int hits = answer.at("/response/numFound").asInt(-1);
      assertEquals(each.name(), each.expected().isEmpty() ? 0 : 1, hits);
      JsonNode marked = answer.at("/highlighting/" + each.id() + "/" + each.field());
      assertEquals(each.name(), each.marked(), Http.strings(marked));
    }
  }

  /** Passes each option by reference, so that nothing needs quoting. */
  private static List<String> parameters(Case each) {
    List<String> parameters =
        new ArrayList<>(List.of("fq=id:" + each.id(), "hl=true", "hl.fragsize=0", "hl.snippets=9"));
    StringBuilder query = new StringBuilder("q={!sieve f=" + each.field());
    for (Map.Entry<String, JsonNode> option : each.options().properties()) {
      query.append(" %s=$my_%s".formatted(option.getKey(), option.getKey()));
      JsonNode value = option.getValue();
      for (JsonNode item : value.isArray() ? value : List.of(value)) {
        String text = item.isArray() ? String.join("\t", Http.strings(item)) : item.asText();
        parameters.add("my_" + option.getKey() + "=" + text);
      }
    }
    parameters.add(query + "}");
    return parameters;
  }
}
