package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.solr.search.QueryLimit;
import org.apache.solr.util.TestInjection;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

/** The suggest component, on one shard and on three. */
public class SuggestIT {
  private static final String DOCUMENTS =
      """
      [{'id': 'a', 'title': 'coffee grinder', 'category': 'open'}, {'id': 'b', 'title': 'coffee grinder', 'category': 'open'},
       {'id': 'c', 'title': 'coffee grinder', 'category': 'open'}, {'id': 'd', 'title': 'coffee grinds', 'category': 'open'},
       {'id': 'e', 'title': 'toffee', 'category': 'open'}, {'id': 'f', 'title': 'coffee grinds', 'category': 'open'},
       {'id': 'g', 'title': 'coffer', 'category': 'secret'}, {'id': 'h', 'title': 'kettle', 'category': 'open'}]\
      """;

  private static List<Index> indexes;

  @BeforeClass
  public static void addDocuments() throws Exception {
    Cloud cloud = Cloud.shared();
    String cache = "<statsCache class='org.apache.solr.search.stats.ExactStatsCache'/></config>";
    indexes =
        List.of(
            cloud.create("suggest", 1, 1).add(DOCUMENTS),
            cloud.createChanged("suggests", Map.of("</config>", cache), 3, 1).add(DOCUMENTS));
  }

  /** Options are given without {@code sieve.suggest} before their dot. */
  private static String[] request(String text, String... more) {
    return Stream.concat(
            Stream.of(more).map(each -> each.startsWith(".") ? "sieve.suggest" + each : each),
            Stream.of("q=*:*", "sieve.suggest=" + text, "sieve.suggest.field=title"))
        .toArray(String[]::new);
  }

  /** Checks each suggestion's text and count. */
  private static void check(String expected, String text, String... more) {
    for (Index index : indexes) {
      StringJoiner found = new StringJoiner(", ");
      for (JsonNode each : index.select(request(text, more)).get("sieve.suggest")) {
        found.add(each.get("text").asText() + " " + each.get("count"));
      }
      assertEquals(index.name(), expected, found.toString());
    }
  }

  @Test
  public void aTextIsCorrectedUnlessSomeShardHasIt() {
    check("coffee grinder 3", "cofee grindr", ".size=1");
    check("", "coffee grinder");
    check("", "kettle");
    check("", "");
  }

  @Test
  public void theCountsOfAllShardsAreAddedOnce() {
    for (String search :
        List.of(
            "rows=0",
            "facet=true&facet.field=category",
            "group=true&group.field=category",
            "distrib.singlePass=true")) {
      check(
          "coffee grinder 3, coffee grinds 2",
          "cofee gri",
          (".mode=complete&.size=2&" + search).split("&"));
    }
    check("coffee 5, coffer 1, toffee 1", "coffee", ".mode=forms");
  }

  @Test
  public void theTypoRulesApply() {
    check("coffee 5, coffer 1", "coffee", ".mode=forms", ".prefix_length=1");
    check("", "cofee", ".exact_words=cofee", ".exact_words=other");
  }

  @Test
  public void aDocumentThatAFilterHidesGivesNoWordAway() {
    check("coffee 5, toffee 1", "coffee", ".mode=forms", "fq=category:open");
    check(
        "coffee 5", "coff", ".mode=complete", ".max_edits=0", "fq={!cache=false}-category:secret");
    check("coffer 1", "cofee", "fq=category:secret", ".mode=complete");
    check("", "cofee", "fq=category:absent");
  }

  /** A limit of Solr's that runs out while the library looks for suggestions, and no earlier. */
  @Test
  public void theLimitsOfARequestStopIt() {
    String text = String.join(" ", Texts.words(new Random(1), 200));
    TestInjection.queryTimeout =
        new QueryLimit() {
          @Override
          public boolean shouldExit() {
            return StackWalker.getInstance()
                .walk(
                    frames ->
                        frames.anyMatch(f -> f.getClassName().equals("org.gramsieve.WordField")));
          }

          @Override
          public Object currentValue() {
            return 0;
          }
        };
    try {
      for (Index index : indexes) {
        JsonNode answer = index.trySelect(request(text)).ok();
        assertTrue(answer.toString(), answer.at("/responseHeader/partialResults").asBoolean());
        assertEquals(8, answer.at("/response/numFound").asInt());
      }
    } finally {
      TestInjection.queryTimeout = null;
    }
  }

  @Test
  public void aBadRequestGetsA400ThatNamesTheCause() {
    for (Index index : indexes) {
      Map.of(
              ".mode=guess",
              "mode",
              ".size=0",
              "size",
              ".sise=1",
              "sise",
              ".field=id",
              "one text field")
          .forEach(
              (option, cause) -> index.trySelect(request("x", option)).assertFails(400, cause));
      index.trySelect("q=*:*", "sieve.suggest=x").assertFails(400, "sieve.suggest.field");
      index
          .trySelect("q=*:*", "sieve.suggest=x", "sieve.suggest.field=body")
          .assertFails(400, "not an indexed text field");
      index.trySelect(request("word ".repeat(20_000))).assertFails(400, "sieve");
      assertFalse(index.select("q=*:*", "sieve.suggest.field=title").has("sieve.suggest"));
    }
  }
}
