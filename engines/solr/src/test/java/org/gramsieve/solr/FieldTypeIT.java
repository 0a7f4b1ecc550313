package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

public class FieldTypeIT {
  private static final String ANALYZED =
      """
      <field name="stems" type="stems"/>
      <field name="bracketed" type="bracketed"/>
      <field name="page" type="words"/>
      <copyField source="page" dest="copy_sieve_html"/>
      <field name="teaser" type="sieve" multiValued="true" default="no teaser"/>
      <copyField source="stems" dest="teaser" maxChars="7"/>
      <dynamicField name="*_long" type="long" multiValued="true"/>
      <copyField source="*_long" dest="*_code"/>
      <fieldType name="stems" class="org.gramsieve.solr.SieveFieldType">
        <analyzer><tokenizer name="letter"/><filter name="porterStem"/></analyzer>
      </fieldType>
      <fieldType name="bracketed" class="org.gramsieve.solr.SieveFieldType">
        <analyzer type="index">
          <charFilter name="patternReplace" pattern="[(].*?[)]" replacement=""/>
          <tokenizer name="whitespace"/>
        </analyzer>
        <analyzer type="query"><tokenizer name="whitespace"/></analyzer>
      </fieldType>
      """;

  private static Cloud cloud;
  private static Index index;

  @BeforeClass
  public static void createCollection() throws Exception {
    cloud = Cloud.shared();
    index = cloud.createWith("fields", ANALYZED, 1, 2);
  }

  @Test
  public void settingsAndAnalyzersTakeEffect() {
    index.add(
        """
        [{'id': 'a', 'x_dna': 'ACGTACGTTTGA', 'x_code': 'DE89 3704-0044', 'stems': 'walking dogs',
          'bracketed': 'old (aside) mill'}]\
        """);
    assertEquals("a", index.ids("q={!sieve f=x_dna k=1}gtacgattga"));
    assertEquals("a", index.ids("q=x_code:\"8937 040\""));
    assertEquals("a", index.ids("q=x_code:\"89 37 04 00\"~1"));
    assertEquals("a", index.ids("q=stems:\"dog walked\"~2"));
    assertEquals("", index.ids("q=stems:\"dog walked\"~1"));
    assertEquals("a", index.ids("q=stems:\"walked dog\""));
    assertEquals("a", index.ids("q=bracketed:\"old mill\""));
    assertEquals("", index.ids("q=bracketed:\"old (other) mill\""));
  }

  @Test
  public void anHtmlFieldIsSearchedAndMarkedAsItsText() {
    String page = "<p title=x>A <b>fer</b>ry, a &lt; b</p>";
    index.add("[{'id': 'h', 'x_sieve_html': '%s', 'page': '%s'}]".formatted(page, page));
    assertEquals("h", index.ids("q={!sieve f=x_sieve_html}a < b"));
    assertEquals("", index.ids("q=x_sieve_html:title"));
    for (String field : List.of("x_sieve_html", "page")) {
      JsonNode marked = index.select("q=copy_sieve_html:err", "hl=true", "hl.fl=" + field);
      assertEquals(
          "A f<em>err</em>y, a &lt; b", marked.at("/highlighting/h/" + field + "/0").asText());
    }
    JsonNode summary =
        index.select("q=id:h", "hl=true", "hl.fl=x_sieve_html", "hl.defaultSummary=true");
    assertEquals("A ferry, a &lt; b", summary.at("/highlighting/h/x_sieve_html/0").asText());
  }

  @Test
  public void copiesOfSeveralFieldsAreSeparateValues() {
    index.add("[{'id': 'b', 'title': 'Lighthouse', 'body': ['old mill', 'pond road']}]");
    assertEquals(
        "b", index.ids("q={!sieve f=everything keywords=hth keywords=ond minimum_matches=2}"));
    assertEquals("", index.ids("q={!sieve f=everything}mill pond"));
  }

  @Test
  public void defaultsAndCopiesThatAreCutOrNamedByAPatternAreIndexed() {
    index.add(
        """
        [{'id': 'cut', 'stems': 'harbour wall', 'teaser': 'own', 'n_long': [4410, 26], '_childDocuments_': [{'id': 'bare'}]}]\
        """);
    assertEquals(
        "cut", index.ids("q=+teaser:arbour +teaser:own -teaser:wall +n_code:441 +n_code:26"));
    assertEquals("bare", index.ids("q=+teaser:teaser +id:(cut bare)"));
  }

  @Test
  public void childDocumentsKeepTheirOwnValues() {
    index.add(
        """
        [{'id': 'p', 'body': ['same', 'parent'], '_childDocuments_': [
           {'id': 'p1', 'body': ['same', 'first child']}, {'id': 'p2'},
           {'id': 'p3', 'body': ['same'], '_childDocuments_': [{'id': 'p4', 'body': 'last child'}]}]}]\
        """);
    assertEquals("p p1 p3", index.ids("q={!sieve}same"));
    assertEquals("p1 p4", index.ids("q={!sieve}child"));
  }

  @Test
  public void aCopyOfAllFieldsTakesThoseThatSolrAdds() throws Exception {
    cloud.uploadChanged("all", "copyField source=\"title\"", "copyField source=\"*\"");
    cloud.tryCreate("all", "all", 1, 2).ok();
    cloud.awaitActive("all", 1, 2);
    new Index(cloud.node(0), "all")
        .add("[{'id': 'plain', 'title': 'Lighthouse'}]")
        .add(
            """
            [{'id': 'top', 'body': 'parent', '_childDocuments_': [
               {'id': 'a', 'body': 'child', '_childDocuments_': [{'id': 'b', 'title': 'grandchild'}]}]},
             {'id': 'named', 'body': 'parent', 'kids': [{'id': 'c', 'kid': {'id': 'd', 'body': 'child'}}]}]\
            """);
    for (int i = 0; i < 2; i++) {
      Index replica = new Index(cloud.node(i), "all");
      assertEquals("plain", replica.ids("q=everything:hth", "distrib=false"));
      assertEquals("a b d", replica.ids("q=everything:hil", "distrib=false"));
      assertEquals("a b top", replica.ids("q=everything:top", "distrib=false"));
    }
  }

  @Test
  public void realTimeGetAndAtomicUpdatesSeeThePlainValuesOnEveryReplica() {
    String longText = "filler text ".repeat(3_000) + "needle";
    Http node = index.node();
    node.post("/solr/fields/update", "[{'id': 'c', 'y_sieve': ['" + longText + "', 'two']}]").ok();
    JsonNode logged = node.get("/solr/fields/get?id=c").get("doc");
    assertEquals(List.of(longText, "two"), Http.strings(logged.get("y_sieve")));
    index.add("[{'id': 'c', 'y_sieve': {'add': 'three'}}]");
    for (int i = 0; i < 2; i++) {
      String both = "q={!sieve f=y_sieve keywords=needle keywords=hre minimum_matches=2}";
      JsonNode found = new Index(cloud.node(i), "fields").select(both, "distrib=false", "fl=y_*");
      assertEquals(
          Http.json("[{'y_sieve': ['" + longText + "', 'two', 'three']}]"),
          found.at("/response/docs"));
    }
  }

  @Test
  public void aRefusedDocumentLeavesNothingInTheNext() {
    index.tryAdd("[{'id': 'd', 'z_sieve': 'refused', 'nowhere': 1}]").assertFails(400, "nowhere");
    index.node().get("/solr/admin/collections?action=RELOAD&name=fields");
    index.add("[{'id': 'e', 'z_sieve': 'taken'}]");
    assertEquals("e", index.ids("q=z_sieve:*"));
    assertEquals("", index.ids("q=z_sieve:refused"));
  }

  @Test
  public void withoutTheUpdateHandlerOnlyDocumentsWithASieveFieldAreRefused() throws Exception {
    cloud.uploadChanged(
        "plain", "org.gramsieve.solr.SieveUpdateHandler", "solr.DirectUpdateHandler2");
    cloud.tryCreate("plain", "plain", 1, 1).ok();
    Index plain = new Index(cloud.node(0), "plain").add("[{'id': 'a'}]");
    plain.tryAdd("[{'id': 'b', 'body': 'text'}]").assertFails(400, "SieveUpdateHandler");
    assertEquals("a", plain.ids("q=*:*"));
  }

  @Test
  public void aBadSettingStopsTheSchemaFromLoading() throws Exception {
    cloud.uploadChanged("misspelt", "gram_size", "gramSize");
    cloud.tryCreate("misspelt", "misspelt", 1, 1).assertFails(400, "core creation failed");
    assertTrue(
        Checkout.read("engines/solr/target/solr.log").contains("unknown setting \"gramSize\""));
  }
}
