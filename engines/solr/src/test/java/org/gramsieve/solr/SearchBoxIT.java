package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.gramsieve.engines.Browser;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.SearchPage;
import org.junit.BeforeClass;
import org.junit.Test;

/** The search box and the typo rules, on the demo's shop. */
public class SearchBoxIT {
  private static Index shop;

  @BeforeClass
  public static void addDocuments() throws Exception {
    shop = Demo.shop(Cloud.shared());
  }

  @Test
  public void theDemosPageWorksInABrowser() throws Exception {
    Browser.checkSearchPage(shop.node(), SearchPage.Dialect.SOLR);
  }

  @Test
  public void theLastWordIsUnfinishedUntilASpaceFollows() {
    String box = "q={!sieve qf=title search_box=$text all_words=true}";
    assertEquals("1 2", shop.ids(box, "text=coffee grin"));
    assertEquals("", shop.ids(box, "text=coffee grin "));
    assertEquals("", shop.ids(box, "text="));
    assertEquals("1", shop.ids(box, "text=coffee grinder -electric"));
  }

  @Test
  public void onlyTheTypedStartIsMarked() {
    for (String method : List.of("unified", "original")) {
      assertEquals(
          "Electric <em>coffee</em> <em>grin</em>der KG-200",
          marked(shop, "2", "q={!sieve qf=title search_box='cofee grin'}&hl.method=" + method));
    }
  }

  @Test
  public void aWordThatTheSearchGaveNoEditsIsMarkedWithNone() throws Exception {
    Index index =
        Cloud.shared().create("decided", 1, 1).add("[{'id': 'a', 'title': 'butter batter'}]");
    String box = "q={!sieve qf=title search_box='butter ' typos_if_fewer_than=%d}";
    assertEquals("<em>butter</em> batter", marked(index, "a", box.formatted(1)));
    assertEquals("<em>butter</em> <em>batter</em>", marked(index, "a", box.formatted(2)));
  }

  private static String marked(Index index, String id, String request) {
    JsonNode answer = index.select((request + "&hl=true").split("&"));
    return answer.at("/highlighting/" + id + "/title/0").asText();
  }

  @Test
  public void popularityComesFromAnyNumericField() throws Exception {
    StringBuilder fields = new StringBuilder("<field name='plain' type='long' docValues='false'/>");
    List<String> kinds = List.of("IntPoint", "LongPoint", "FloatPoint", "DoublePoint");
    for (String kind : kinds) {
      fields.append(
          """
          <fieldType name='%1$s' class='solr.%1$sField'/>
          <field name='%1$s' type='%1$s'/><copyField source='sales' dest='%1$s'/>
          <field name='%1$ss' type='%1$s' multiValued='true'/><copyField source='sales' dest='%1$ss'/>
          """
              .formatted(kind));
    }
    Index index =
        Cloud.shared()
            .createWith("popular", fields.toString(), 1, 1)
            .add(
                """
                [{'id': 'a', 'title': 'mug', 'sales': -7}, {'id': 'b', 'title': 'mug', 'sales': 300},
                 {'id': 'c', 'title': 'mug', 'sales': 20}, {'id': 'd', 'title': 'mug'}]\
                """);
    String box = "q={!sieve qf=title search_box=mug popularity=%s}";
    JsonNode expected = index.select(box.formatted("sales"), "fl=id,score").at("/response/docs");
    assertEquals(List.of("b", "c"), expected.findValuesAsText("id").subList(0, 2));
    for (String kind : kinds) {
      for (String field : List.of(kind, kind + "s")) {
        assertEquals(
            field,
            expected,
            index.select(box.formatted(field), "fl=id,score").at("/response/docs"));
      }
    }
    index.add("[{'id': 'c', 'title': 'mug', 'sales': 301}]");
    assertEquals("c", index.select(box.formatted("sales")).at("/response/docs/0/id").asText());
    for (String field : List.of("plain", "title", "id")) {
      index.trySelect(box.formatted(field)).assertFails(400, "numeric field with docValues");
    }
    index.trySelect(box.formatted("absent")).assertFails(400, "undefined field");
  }

  @Test
  public void underDistributedStatisticsTheScoresAreThoseOfOneShard() throws Exception {
    String cache = "<statsCache class='org.apache.solr.search.stats.ExactStatsCache'/></config>";
    Index spread =
        Cloud.shared()
            .createChanged("shops", Map.of("</config>", cache), 3, 1)
            .add(Checkout.read("config/sample-shop.json"));
    for (String options : List.of("", "popularity=sales", "typos_if_fewer_than=2", "infix=true")) {
      for (String text :
          List.of("c", "cofee gri", "coffeegrin", "steel pen ", "wireles hedphones")) {
        String[] request = {
          "q={!sieve qf=title search_box=$text " + options + "}",
          "text=" + text,
          "fl=id,score",
          "sort=id asc",
          "hl=true"
        };
        JsonNode expected = shop.select(request);
        JsonNode actual = spread.select(request);
        assertFalse(expected.at("/response/docs").isEmpty());
        for (String part : List.of("/response/docs", "/highlighting")) {
          assertEquals(options + " " + text, expected.at(part), actual.at(part));
        }
      }
    }
  }
}
