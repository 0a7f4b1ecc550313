package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;

import java.util.List;
import java.util.Map;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/** The option {@code search_box}, and the options for typos. */
public class SearchBoxIT {
  private static final List<String> NUMBERS =
      List.of("long", "integer", "short", "double", "float", "half_float");
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    StringBuilder fields =
        new StringBuilder(
            """
            {'title': {'type': 'text', 'analyzer': 'sieve'}, 'tag': {'type': 'keyword'}, 'day': {'type': 'date'},
             'flat': {'type': 'text', 'index_options': 'docs'},
             'sold': {'type': 'alias', 'path': 'long'}, 'bare': {'type': 'long', 'doc_values': false}\
            """);
    NUMBERS.forEach(type -> fields.append(", '%1$s': {'type': '%1$s'}".formatted(type)));
    index =
        Index.create("box", "{'number_of_shards': 1, 'number_of_replicas': 0}", fields + "}")
            .add(
                """
                [{'id': 'none', 'title': 'Desk lamp'},
                 {'id': 'low', 'title': 'Desk lamp', 'long': 2, 'integer': 2, 'short': 2,
                  'double': 0.25, 'float': 0.25, 'half_float': 0.25},
                 {'id': 'high', 'title': 'Desk lamp', 'long': [1, 90], 'integer': 90, 'short': 90,
                  'double': 0.75, 'float': 0.75, 'half_float': 0.75},
                 {'id': 'clamp', 'title': 'Telescope clamp', 'flat': 'Telescope clamp'}]\
                """);
  }

  private static String box(String text, String options) {
    return "{'sieve': {'title': {'search_box': '" + text + "'" + options + "}}}";
  }

  private static List<String> ranked(String query) {
    return index.hits("{'query': " + query + "}").findValuesAsText("_id");
  }

  @Test
  public void popularityComesFromAnyNumericField() {
    for (String field : NUMBERS) {
      String query = box("desk la", ", 'popularity': '" + field + "'");
      assertEquals(field, List.of("high", "low", "none"), ranked(query));
    }
    assertEquals(List.of("high", "low", "none"), ranked(box("de", ", 'popularity': 'sold'")));
    for (String field : List.of("tag", "title", "day", "bare", "absent")) {
      index
          .tryQuery(box("desk", ", 'popularity': '" + field + "'"))
          .assertFails(400, "needs a numeric field with doc values, but [" + field + "]");
    }
  }

  @Test
  public void onlyTheTypedStartIsMarked() {
    for (String type : List.of("", "'type': 'unified'", "'type': 'plain'")) {
      assertEquals(
          Http.json("{'title': ['<em>Teles</em>cope <em>clamp</em>']}"),
          index.highlight(
              box("clamp teles", ", 'all_words': true"), "'fields': {'title': {" + type + "}}"));
    }
  }

  @Test
  public void aWordThatGetsNoTyposMarksNone() {
    String options = ", 'all_words': true, 'typos_if_fewer_than': 1";
    assertEquals("clamp high low none", index.ids(box("lamp ", "")));
    assertEquals("high low none", index.ids(box("lamp ", options)));
    assertEquals(
        Http.json("{'title': ['<em>Telescope</em> clamp']}"),
        index.highlight(
            box("telescope lamp ", ", 'typos_if_fewer_than': 1"), "'fields': {'title': {}}"));
  }

  @Test
  public void aFieldWithoutPositionsServesToo() {
    assertEquals("clamp", index.ids("{'sieve': {'flat': {'search_box': 'telescop cla'}}}"));
    assertEquals(
        "clamp", index.ids("{'sieve': {'*': {'search_box': 'telescop cla', 'all_words': true}}}"));
  }

  @Test
  public void distributedStatisticsGiveTheHitsAndScoresOfOneShard() throws Exception {
    String fields =
        Http.json(Checkout.read("config/opensearch/shop.json")).findValue("properties").toString();
    String documents = Checkout.read("config/sample-shop.json");
    String settings = "{'number_of_shards': %d, 'number_of_replicas': 0}";
    Index one = Index.create("box-one", settings.formatted(1), fields).add(documents);
    Index three = Index.create("box-three", settings.formatted(3), fields).add(documents);
    for (String query :
        List.of(
            box("cofee gri", ""),
            box("steel wa", ", 'popularity': 'sales'"),
            box("toffee ", ", 'typos_if_fewer_than': 1"))) {
      Map<String, Float> expected = MatchIT.scores(one, query, "query_then_fetch");
      assertFalse(query, expected.isEmpty());
      assertNotEquals(query, expected, MatchIT.scores(three, query, "query_then_fetch"));
      assertEquals(query, expected, MatchIT.scores(three, query, "dfs_query_then_fetch"));
    }
  }
}
