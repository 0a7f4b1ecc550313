package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import org.apache.solr.search.DisMaxQParserPlugin;
import org.apache.solr.search.ExtendedDismaxQParserPlugin;
import org.apache.solr.search.LuceneQParserPlugin;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/**
 * Subclasses of Solr's parsers, which the plugin cannot replace, and handlers that are optional.
 */
public class OtherPluginsIT {
  public static final class Standard extends LuceneQParserPlugin {}

  public static final class Extended extends ExtendedDismaxQParserPlugin {}

  public static final class Dismax extends DisMaxQParserPlugin {}

  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    String elements =
        """
        <queryParser name="standard" class="%s"/>
        <queryParser name="extended" class="%s"/>
        <queryParser name="plain" class="%s"/>
        <requestHandler name="/mlt" class="solr.MoreLikeThisHandler">
          <lst name="defaults"><int name="mlt.mintf">1</int><int name="mlt.mindf">1</int></lst>
        </requestHandler>
        <requestHandler name="/lazy" class="solr.MoreLikeThisHandler" startup="lazy"/>
        </config>\
        """
            .formatted(Standard.class.getName(), Extended.class.getName(), Dismax.class.getName());
    Cloud cloud = Cloud.shared();
    cloud.uploadChanged("other", Map.of("</config>", elements, ">2000000<", ">30<"));
    cloud.tryCreate("other", "other", 1, 1).ok();
    cloud.awaitActive("other", 1, 1);
    index = new Index(cloud.node(0), "other").add(ParsersIT.REPORTS);
  }

  @Test
  public void piecesPrefixesAndWildcardsSearchInsideTheValue() {
    for (String parser : List.of("{!standard}", "{!extended}", "{!standard q.op=AND}")) {
      for (String clause :
          List.of("nnua", "nnua*", "n?u*l", "/nn.al/", "\"al rep\" AND x_sieve:nnu")) {
        assertEquals(parser + clause, "3", index.ids("q=" + parser + "x_sieve:" + clause));
      }
      assertEquals(
          Http.json("['a<em>nnual</em> report']"),
          index
              .select("q=" + parser + "x_sieve:n?ual", "hl=true", "hl.fl=x_sieve,title")
              .at("/highlighting/3/x_sieve"));
    }
    assertEquals("3", index.ids("q={!standard q.op=AND sow=true}x_sieve:(nnua epor)"));
    assertEquals("3", index.ids("q={!extended q.op=AND}x_sieve:(nnua epor)"));
  }

  @Test
  public void aSlopHolds() {
    String phrase = "\"arterly rep\\o\"";
    Map.of(0, "1", 1, "1 4", 4, "1 2 4")
        .forEach(
            (slop, ids) -> {
              assertEquals(ids, index.ids("q={!standard}x_sieve:" + phrase + "~" + slop));
              assertEquals(ids, index.ids("q={!extended}x_sieve:" + phrase + "~" + slop));
              assertEquals(ids, index.ids("q={!extended qf=x_sieve}" + phrase, "qs=" + slop));
              assertEquals(ids, index.ids("q={!plain qf=x_sieve}\"arterly repo\"", "qs=" + slop));
            });
  }

  @Test
  public void whatTheyWouldGetWrongIsRefused() {
    for (String query :
        List.of(
            "{!standard q.op=AND}x_sieve:(nnua epor)",
            "{!standard}x_sieve:\"a b\"~1 x_sieve:\"a b\"",
            "{!standard}x_sieve:reprot~1",
            "{!standard}x_sieve:reprot~1 x_sieve:rep* x_sieve:r?p",
            "{!standard}x_sieve:rep* -x_sieve:reprot~1 {!prefix f=x_sieve v=ann}",
            "{!extended}x_sieve:reprot~1 x_sieve:rep*",
            "{!extended qf=title pf=x_sieve^2}annual report",
            "{!plain qf=title pf=x_sieve ps=1}annual report")) {
      index.trySelect("q=" + query).assertFails(400, "this parser");
    }
  }

  @Test
  public void aRefusedWildcardDeletesNothingAndLeavesTheWriterOpen() {
    String query = "{!standard}x_sieve:" + "a?".repeat(20);
    index
        .node()
        .post("/solr/other/update?commit=true", "{'delete': {'query': '" + query + "'}}")
        .assertFails(400, "max_length");
    index
        .node()
        .post(
            "/solr/other/update?commit=true",
            "{'delete': {'query': '{!standard}*:* -x_sieve:ab~1'}}")
        .assertFails(400, "fuzzy words");
    assertEquals("1 2 3 4", index.ids("q=*:*"));
    assertEquals("1 2 3 4", index.add(ParsersIT.REPORTS).ids("q=*:*"));
  }

  @Test
  public void theHandlerForSimilarDocumentsRefusesASieveField() {
    Http node = index.node();
    assertEquals(3, node.get("/solr/other/mlt?q=id:3&mlt.fl=title").at("/response/docs").size());
    for (String handler : List.of("mlt", "lazy")) {
      node.send("GET", "/solr/other/" + handler + "?q=id:3&mlt.fl=title,x_sieve", "text/plain", "")
          .join()
          .assertFails(400, "does not support mlt.fl");
    }
  }
}
