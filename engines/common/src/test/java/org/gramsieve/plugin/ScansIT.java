package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Scans;
import org.junit.BeforeClass;
import org.junit.Test;

public class ScansIT {
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "scanned",
                """
                {'page': {'type': 'text', 'fields': {'ocr': {'type': 'sieve', 'ocr': true},
                                                     'lean': {'type': 'sieve', 'ocr': true, 'lean': true}}}}\
                """)
            .add("[{'id': 'a', 'page': " + Scans.VALUES + "}]");
  }

  private static JsonNode hit(String query, String field, String options) {
    String highlight =
        "{'number_of_fragments': 0, 'fields': {'%s': {'options': {'occurrences': true}%s}}}";
    return index
        .hits(
            "{'query': %s, 'highlight': %s}".formatted(query, highlight.formatted(field, options)))
        .get(0);
  }

  private static void check(JsonNode hit, String field) {
    Scans.checkRows(hit.at("/fields/" + field + ".occurrences"));
    Scans.checkSnippet(hit.at("/highlight/" + field + "/0").asText(), true);
    Scans.checkSnippet(hit.at("/highlight/" + field + "/1").asText(), true);
  }

  @Test
  public void occurrencesHaveBoxesAndFragmentsAreWhatAReaderSees() {
    for (String field : List.of("page.ocr", "page.lean")) {
      for (String query :
          List.of(
              "{'sieve': {'%s': 'passionate'}}",
              "{'match': {'%s': {'query': 'pasionate', 'fuzziness': 1, 'prefix_length': 2}}}")) {
        check(hit(query.formatted(field), field, ""), field);
      }
    }
  }

  @Test
  public void theParentOfTheFieldIsReadInTheSameWay() {
    check(
        hit("{'sieve': {'page.ocr': 'passionate'}}", "page", ", 'require_field_match': false"),
        "page");
  }

  @Test
  public void theStartOfAFieldWithoutAMatchHoldsNoMarkup() {
    JsonNode hit = hit("{'match_all': {}}", "page.ocr", ", 'no_match_size': 99");
    Scans.checkSnippet(hit.at("/highlight/page.ocr/0").asText(), false);
  }

  @Test
  public void aPipelineWritesBoxes() {
    String request =
        """
        {'pipeline': {'processors': [{'sieve': {'field': 't', 'target_field': 'tags', 'occurrences_field': 'at',
                                                'keywords': ['passionate'], 'ocr': true}}]},
         'docs': [{'_source': {'t': %s}}]}\
        """;
    Scans.checkRows(
        index
            .node()
            .post("/_ingest/pipeline/_simulate", request.formatted(Scans.VALUES))
            .ok()
            .at("/docs/0/doc/_source/at"));
  }

  @Test
  public void aFileThatCannotBeReadIsRefusedWithItsPlace() {
    String cut =
        Http.JSON.valueToTree(Scans.ALTO.substring(0, Scans.ALTO.indexOf("their"))).toString();
    index.node().put("/scanned/_doc/b", "{'page': " + cut + "}").assertFails(400, "line 3");
  }

  @Test
  public void queriesOfPositionsAreRefused() {
    for (String query :
        List.of(
            "{'span_near': {'clauses': [{'span_term': {'page.ocr': 'their'}}], 'slop': 1}}",
            "{'span_multi': {'match': {'prefix': {'page.ocr': 'their'}}}}",
            "{'intervals': {'page.ocr': {'match': {'query': 'their'}}}}")) {
      Http.Response answer = index.tryQuery(query);
      assertEquals(answer.toString(), 400, answer.status());
    }
  }
}
