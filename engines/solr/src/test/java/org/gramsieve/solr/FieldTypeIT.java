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
  private static Cloud cloud;
  private static Index index;

  @BeforeClass
  public static void createCollection() throws Exception {
    cloud = Cloud.shared();
    index = cloud.create("fields", 1, 2);
  }

  @Test
  public void settingsAndAnalyzersTakeEffect() {
    index.add(
        "[{'id': 'a', 'x_dna': 'ACGTACGTTTGA', 'x_sieve_html': '<p>Hello <b>World</b></p>'}]");
    assertEquals("a", index.ids("q={!sieve f=x_dna k=1}gtacgattga"));
    assertEquals("a", index.ids("q={!sieve f=x_sieve_html}LO wor"));
    assertEquals("", index.ids("q={!sieve f=x_sieve_html wildcard='b>'}"));
  }

  @Test
  public void copiesOfSeveralFieldsAreSeparateValues() {
    index.add("[{'id': 'b', 'title': 'Lighthouse', 'body': ['old mill', 'pond road']}]");
    assertEquals(
        "b", index.ids("q={!sieve f=everything keywords=hth keywords=ond minimum_matches=2}"));
    assertEquals("", index.ids("q={!sieve f=everything}mill pond"));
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
