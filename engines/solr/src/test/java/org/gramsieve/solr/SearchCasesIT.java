package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.SearchCase;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.ErrorCollector;

/** Runs the library's cases of whole searches, each in a field of its own. */
public class SearchCasesIT {
  @Rule public final ErrorCollector errors = new ErrorCollector();

  @Test
  public void theCasesHold() throws Exception {
    List<SearchCase> cases = SearchCase.all();
    String fields = cases.stream().map(SearchCasesIT::fieldOf).collect(Collectors.joining());
    Index index = Cloud.shared().createWith("searches", fields, 1, 1);
    index.add(cases.stream().flatMap(each -> each.documents(each.field()).stream()).toList());
    for (SearchCase each : cases) {
      errors.checkSucceeds(() -> check(each, index));
    }
  }

  private static String fieldOf(SearchCase each) {
    if (!each.isMatch() && !each.isOnTerms()) {
      return "<field name='%1$s' type='%1$s'/><fieldType name='%1$s' class='org.gramsieve.solr.SieveFieldType' %2$s/>"
          .formatted(
              each.field(),
              each.settings().properties().stream()
                  .map(setting -> "%s='%s'".formatted(setting.getKey(), setting.getValue()))
                  .collect(Collectors.joining(" ")));
    }
    String analyzer =
        each.analyzer().equals("english")
            ? "<analyzer class='org.apache.lucene.analysis.en.EnglishAnalyzer'/>"
            : "<analyzer><tokenizer name='sieveWords' ignoreAccents='%s'/></analyzer>"
                .formatted(each.settings().path("ignore_accents").asBoolean());
    return each.analyzer().equals("keyword")
        ? "<field name='%s' type='string'/>".formatted(each.field())
        : "<field name='%1$s' type='%1$s'/><fieldType name='%1$s' class='solr.TextField'>%2$s</fieldType>"
            .formatted(each.field(), analyzer);
  }

  private static JsonNode check(SearchCase each, Index index) throws Exception {
    ObjectNode options = each.isOnTerms() ? each.options().setAll(each.settings()) : each.options();
    JsonNode answer =
        index.select(
            Index.sieve(
                "q",
                each.field(),
                options,
                "fl=id,score",
                "hl=true",
                "hl.fragsize=0",
                "hl.occurrences=true"));
    Map<String, Double> scores = new HashMap<>();
    answer
        .at("/response/docs")
        .forEach(hit -> scores.put(hit.get("id").asText(), hit.get("score").asDouble()));
    each.checkHits(scores);
    each.checkMarks(answer.at("/highlighting/" + each.id(0) + "/" + each.field() + "/0").asText());
    if (each.json().has("ids")) {
      JsonNode rows =
          answer.at("/highlighting/" + each.id(0) + "/" + each.field() + ".occurrences");
      assertEquals(
          each.name(), each.json().get("ids"), Http.JSON.valueToTree(rows.findValues("ids")));
    }
    return answer;
  }
}
