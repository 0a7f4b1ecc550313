package org.gramsieve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Overlap;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.KeywordsQuery;
import org.gramsieve.search.SieveQuery;

public class CasesTest extends LuceneTestCase {
  public void testPhrases() throws IOException {
    Cases.check("phrases", CasesTest::query);
  }

  public void testKeywords() throws IOException {
    Cases.check("keywords", CasesTest::query);
  }

  public void testMetrics() throws IOException {
    Cases.check("metrics", CasesTest::query);
  }

  public void testScripts() throws IOException {
    Cases.check("scripts", CasesTest::query);
  }

  public void testExactPatternsThroughContains() throws IOException {
    for (String file : List.of("phrases", "keywords", "scripts")) {
      Cases.check(
          file,
          (field, given) -> isExactPattern(given) ? contains(field, given) : query(field, given));
    }
  }

  public void testExactPatternsAsListsOfOne() throws IOException {
    Cases.check(
        "phrases",
        (field, given) -> isExactPattern(given) ? keywords(field, given) : query(field, given));
  }

  private static boolean isExactPattern(JsonNode given) {
    return given.has("pattern") && given.path("k").asDouble() == 0;
  }

  private static SieveQuery query(SieveField field, JsonNode given) {
    return given.has("keywords") ? keywords(field, given) : approximate(field, given);
  }

  private static SieveQuery contains(SieveField field, JsonNode given) {
    ContainsQuery query = field.contains(given.get("pattern").asText());
    query = given.path("whole_words").asBoolean() ? query.wholeWords() : query;
    return given.path("whole_value").asBoolean() ? query.wholeValue() : query;
  }

  private static SieveQuery approximate(SieveField field, JsonNode given) {
    CostTable table = Cases.costs(given);
    ApproximateQuery query =
        field
            .approximate(given.get("pattern").asText(), given.path("k").asInt())
            .metric(Cases.metric(given));
    query = table == null ? query : query.costs(table, given.path("k").asDouble());
    query = given.path("exact_digits").asBoolean() ? query.exactDigits() : query;
    query = given.path("whole_words").asBoolean() ? query.wholeWords() : query;
    return given.path("whole_value").asBoolean() ? query.wholeValue() : query;
  }

  private static SieveQuery keywords(SieveField field, JsonNode given) {
    CostTable table = Cases.costs(given);
    KeywordsQuery query =
        field
            .keywords(Cases.strings(given.get(given.has("keywords") ? "keywords" : "pattern")))
            .maxEdits(given.path("k").asInt())
            .metric(Cases.metric(given))
            .overlap(Overlap.valueOf(given.path("overlap").asText("all").toUpperCase(Locale.ROOT)));
    query = table == null ? query : query.costs(table, given.path("k").asDouble());
    query = given.path("exact_digits").asBoolean() ? query.exactDigits() : query;
    query = given.path("whole_words").asBoolean() ? query.wholeWords() : query;
    return given.path("whole_value").asBoolean() ? query.wholeValue() : query;
  }
}
