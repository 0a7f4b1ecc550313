package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/** The lists of a configset, in queries and in the update processor. */
public class ListsIT {
  private static final String PROCESSORS =
      """
      <updateProcessor name="places" class="org.gramsieve.solr.SieveTagProcessorFactory">
        <str name="field">body</str><str name="target_field">place_tags</str><str name="occurrences_field">at_tags</str>
        <str name="keywords.list">places</str><str name="known_words.list">english</str>
        <int name="max_edits">1</int><bool name="whole_words">true</bool><str name="overlap">widest</str>
      </updateProcessor>
      <updateProcessor name="inline" class="org.gramsieve.solr.SieveTagProcessorFactory">
        <str name="field">body</str><str name="target_field">place_tags</str>
        <arr name="keywords"><str>Cafe</str><str>pier</str></arr><bool name="ignore_accents">true</bool>
      </updateProcessor>
      </config>\
      """;

  private static Cloud cloud;
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    cloud = Cloud.shared();
    index = cloud.createChanged("lists", Map.of("</config>", PROCESSORS), 2, 2);
    cloud.uploadList(
        "lists", "places", "\uFEFFDover\tp1\r\n\nYork\tp2\nNew York\tp3\nSantos\tp4\t0\n");
    cloud.uploadList("lists", "english", "over\n");
    cloud.uploadList("lists", "crew", "Greta\n");
    index.add("[{'id': 'a', 'body': 'Greta left Dovor'}, {'id': 'b', 'body': 'over to Santas'}]");
  }

  @Test
  public void aRequestNamesItsLists() {
    String query = "q={!sieve keywords.list=places k=1 whole_words=true %s}";
    assertEquals("a b", index.ids(query.formatted(""), "fq=id:(a b)"));
    assertEquals("a", index.ids(query.formatted("known_words.list=english"), "fq=id:(a b)"));
  }

  @Test
  public void eachOccurrenceSaysItsListAndEntry() {
    JsonNode marks =
        index
            .select(
                "q=id:a {!sieve keywords.list=places k=1} {!sieve keywords.list=crew}",
                "hl=true",
                "hl.occurrences=true")
            .at("/highlighting/a");
    assertEquals("<em>Greta</em> left <em>Dovor</em>", marks.at("/body/0").asText());
    assertEquals(
        Http.json(
            """
            [{'value': 0, 'start': 0, 'end': 5, 'distance': 0.0, 'pattern': 'Greta', 'text': 'Greta', 'list': 'crew'},
             {'value': 0, 'start': 11, 'end': 16, 'distance': 1.0, 'pattern': 'Dover', 'text': 'Dovor', 'ids': ['p1'], 'list': 'places'}]\
            """),
        marks.get("body.occurrences"));
  }

  @Test
  public void theNextRequestSeesAChangeThroughEveryCache() throws Exception {
    for (String[] version : new String[][] {{"greta", "a"}, {"santa", "b"}, {"greta", "a"}}) {
      cloud.uploadList("lists", "changing", version[0]);
      for (int i = 0; i < 4; i++) {
        assertEquals(version[1], index.ids("q={!sieve keywords.list=changing}", "fq=id:(a b)"));
        assertEquals(version[1], index.ids("q=id:(a b)", "fq={!sieve keywords.list=changing}"));
      }
    }
  }

  @Test
  public void aBadListGetsA400ThatNamesTheCause() throws Exception {
    cloud.uploadList("lists", "broken", "one\ntwo\tid\tmany\n");
    cloud.uploadList("lists", "blank", "\n");
    cloud.uploadList("lists", "loose", "x".repeat(400) + "\t\t65\n");
    Map.of(
            "absent", "lists/absent.txt",
            "../schema", "no folder",
            "broken", "line 2",
            "blank", "empty",
            "loose", "limit of 64",
            "crew keywords=x", "or one keywords.list",
            "crew keywords.list=places", "or one keywords.list")
        .forEach(
            (list, cause) ->
                index.trySelect("q={!sieve keywords.list=" + list + "}").assertFails(400, cause));
  }

  private static Http.Response update(String processor, String documents) {
    return index.node().post("/solr/lists/update?commit=true&" + processor, documents);
  }

  /** Asks a replica on each node. */
  private static void checkTags(String id, String field, String... expected) {
    for (int node = 0; node < 2; node++) {
      JsonNode hit =
          new Index(cloud.node(node), "lists")
              .select("q=id:" + id, "shards.preference=replica.location:local");
      assertEquals(List.of(expected), Http.strings(hit.at("/response/docs/0/" + field)));
    }
  }

  @Test
  public void documentsAreTaggedOnEveryReplicaAndAfterAtomicUpdates() {
    String after = "post-processor=places";
    update(
            after,
            """
            [{'id': 't', 'body': ['over Ncw York', 'Dover, New York'], 'place_tags': 'stale'},
             {'id': 'u', '_childDocuments_': [{'id': 'u1', 'body': 'Dovor'}]}]\
            """)
        .ok();
    checkTags("t", "place_tags", "p3", "p1");
    checkTags("u", "place_tags");
    checkTags("u1", "place_tags", "p1");
    assertEquals(
        Http.json(
            "{'value': 0, 'start': 0, 'end': 5, 'distance': 1.0, 'ids': ['p1'], 'text': 'Dovor'}"),
        Http.json(index.select("q=id:u1").at("/response/docs/0/at_tags/0").asText()));
    update(after, "[{'id': 't', 'body': {'add': 'Santos'}}]").ok();
    checkTags("t", "place_tags", "p3", "p1", "p4");
    update(after, "[{'id': 't', 'body': {'set': null}}]").ok();
    checkTags("t", "place_tags");
    checkTags("t", "at_tags");
  }

  @Test
  public void beforeDistributionItRefusesOnlyAnAtomicUpdateOfItsField() {
    update("processor=inline", "[{'id': 'v', 'body': 'the café'}]").ok();
    update("processor=inline", "[{'id': 'v', 'title': {'set': 'menu'}}]").ok();
    update("processor=inline", "[{'id': 'v', 'body': {'add': 'pier'}}]")
        .assertFails(400, "post-processor");
    checkTags("v", "place_tags", "Cafe");
  }

  @Test
  public void aBadOptionStopsTheCoreFromLoading() throws Exception {
    cloud.uploadChanged("mistagged", "whole_words", "hole_words");
    cloud.tryCreate("mistagged", "mistagged", 1, 1).assertFails(400, "core creation failed");
    assertTrue(Checkout.read("engines/solr/target/solr.log").contains("hole_words"));
  }
}
