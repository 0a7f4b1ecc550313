package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.Test;

/** A test ends by adding a document, which a closed index writer would refuse. */
public class DeleteIT {
  private static final String SIEVE = "name=\"sieve\" class=\"org.gramsieve.solr.SieveFieldType\"";

  private static Http.Response tryDelete(Index index, String query, String parameters) {
    return index
        .node()
        .post(
            "/solr/" + index.name() + "/update?" + parameters,
            Http.JSON.valueToTree(Map.of("delete", Map.of("query", query))));
  }

  private static Http.Response tryDelete(Index index, String query) {
    return tryDelete(index, query, "commit=true");
  }

  private static Index create(String name, String text, String replacement) throws Exception {
    return Cloud.shared().createChanged(name, Map.of(text, replacement), 1, 1);
  }

  @Test
  public void aQueryDeletesWhatItFindsOnEveryShard() throws Exception {
    Index index =
        Cloud.shared()
            .create("delete", 2, 1)
            .add(
                """
                [{'id': 'a', 'body': 'quaterly'}, {'id': 'b', 'body': 'the report'},
                 {'id': 'c', 'body': 'harbour'}, {'id': 'd', 'body': 'lighthouse'}]\
                """);
    tryDelete(index, "{!sieve f=body k=1}quarterly").ok();
    tryDelete(index, "{!lucene q.op=AND}body:(report harbour lighthouse)").ok();
    assertEquals("b c d", index.ids("q=*:*"));
    tryDelete(index, "body:e?ort OR body:arb*").ok();
    assertEquals("d e", index.add("[{'id': 'e'}]").ids("q=*:*"));
  }

  @Test
  public void theOperatorHoldsBetweenTheWordsOfAClause() throws Exception {
    Index index = Cloud.shared().create("operator", 1, 1).add(ParsersIT.REPORTS);
    tryDelete(index, "x_sieve:(annual report)", "commit=true&q.op=AND").ok();
    assertEquals("1 2 4", index.ids("q=*:*"));
    tryDelete(index, "{!lucene q.op=AND df=x_sieve}quarterly meeting").ok();
    assertEquals("1 4", index.ids("q=*:*"));
    tryDelete(index, "x_sieve:\"quarterly came\"~1").ok();
    assertEquals("4 5", index.add("[{'id': '5'}]").ids("q=*:*"));
  }

  @Test
  public void aRefusedClauseDeletesNothing() throws Exception {
    Index index =
        create("refused", ">2000000<", ">8<").add("[{'id': 'a', 'title': 'memo', 'body': 'text'}]");
    tryDelete(index, "{!sieve f=body regexp='[0-9]*'}").assertFails(400, "empty string");
    tryDelete(index, "{!edismax qf=title}+memo +body:[a TO b]").assertFails(400, "ranges");
    tryDelete(index, "{!complexphrase}*:* -body:text").assertFails(400, "no terms");
    for (String clause : List.of("body:much-too-long", "body:much?too?long")) {
      for (String query : List.of(clause, "{!edismax qf=title}+memo -" + clause)) {
        tryDelete(index, query).assertFails(400, "max_length");
        index.trySelect("q=" + query).assertFails(400, "max_length");
      }
      tryDelete(index, "{!frange l=1}query({!lucene v='" + clause + "'})")
          .assertFails(400, "max_length");
    }
    assertEquals("a b", index.add("[{'id': 'b'}]").ids("q=*:*"));
  }

  @Test
  public void aFieldWithOtherSettingsIsRefusedUntilItsOldDocumentsAreGone() throws Exception {
    Index index =
        create("changed", SIEVE, SIEVE)
            .add("[{'id': 'a', 'body': 'text'}, {'id': 'b'}, {'id': 'c'}, {'id': 'd'}]");
    Cloud.shared().uploadChanged("changed", SIEVE, SIEVE + " ignore_accents=\"true\"");
    index.node().get("/solr/admin/collections?action=RELOAD&name=changed");
    for (String query :
        List.of(
            "body:zzz",
            "body:z?z",
            "{!sieve f=body}zzz",
            "id:b -body:zzz",
            "filter(body:zzz)",
            "{!frange l=1}query({!lucene v=body:zzz})")) {
      tryDelete(index, query).assertFails(400, "was indexed with");
    }
    assertEquals("a", index.add("[{'id': 'a', 'body': 'text'}]").ids("q=body:ex"));
    tryDelete(index, "body:ex").assertFails(400, "optimize");
    index.node().post("/solr/changed/update?optimize=true&maxSegments=1", "[]").ok();
    tryDelete(index, "body:ex").ok();
    assertEquals("b c d e", index.add("[{'id': 'e'}]").ids("q=*:*"));
  }

  @Test
  public void aLeanFieldWhoseTextNoLongerFitsIsRefused() throws Exception {
    String lean = "lean=\"true\"/>";
    String analyzer = "lean='true'><analyzer><tokenizer name='keyword'/>%s</analyzer></fieldType>";
    Index index =
        create("refolded", lean, analyzer.formatted(""))
            .add("[{'id': 'a', 'x_lean': 'plain text'}, {'id': 'b', 'x_lean': 'Other Text'}]");
    Cloud.shared()
        .uploadChanged("refolded", lean, analyzer.formatted("<filter name='lowercase'/>"));
    index.node().get("/solr/admin/collections?action=RELOAD&name=refolded");
    tryDelete(index, "x_lean:ex").assertFails(400, "nothing was deleted");
    assertEquals("a b c", index.add("[{'id': 'c'}]").ids("q=*:*"));
  }

  @Test
  public void timeAllowedDoesNotStopADelete() throws Exception {
    Random random = new Random(1);
    String text = Texts.slowText(random) + " needle";
    Index index =
        Cloud.shared()
            .create("timed", 1, 1)
            .add("[{'id': 'a', 'x_sieve': '" + text + "'}, {'id': 'b'}]");
    String slow = String.join(" keywords=", Texts.slowKeywords(random).subList(0, 20));
    String query = "{!sieve f=x_sieve k=4 keywords=needle keywords=" + slow + "}";
    tryDelete(index, query, "timeAllowed=1").ok();
    assertEquals("b c", index.add("[{'id': 'c'}]").ids("q=*:*"));
  }
}
