package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gramsieve.engines.Checkout;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.Test;

/** A lean field, beside a default one with the same values. */
public class LeanIT {
  @Test
  public void hitsScoresAndMarksAreThoseOfADefaultField() throws Exception {
    String copies =
        """
        <field name='raw' type='string' multiValued='true'/>
        <copyField source='raw' dest='a_lean' maxChars='40'/><copyField source='raw' dest='a_sieve' maxChars='40'/>
        <copyField source='sales' dest='a_lean'/><copyField source='sales' dest='a_sieve'/>\
        """;
    Index index = Cloud.shared().createWith("lean", copies, 2, 1);
    Random random = new Random(1);
    List<String> texts = new ArrayList<>();
    List<String> documents = new ArrayList<>();
    for (int id = 0; id < 60; id++) {
      String first = Texts.letters(random, 3, 20 + random.nextInt(35));
      texts.add(first);
      // The copy of the second value is cut between the two halves of a character.
      documents.add(
          "{'id': '%d', 'raw': ['%s', '%s\uD83D\uDE00'], 'sales': %d}"
              .formatted(id, first, Texts.letters(random, 3, 39), id));
    }
    index.add(documents);
    index.add(
        "[{'id': '0', 'raw': {'add': 'abcabcabcabc'}}, {'id': '1', 'category': {'set': 'x'}}]");
    int telling = 0;
    for (String shape :
        List.of(
            "{!sieve f=F}%.12s",
            "{!sieve f=F k=1}%.18s",
            "{!sieve f=F k=1 rank=relevance}%.9s",
            "{!sieve f=F keywords=%.9s keywords=abcabcabcabc keywords=7}",
            "{!sieve f=F all=%.8s all=ab within=20}",
            "F:%.5s",
            "F:\"%.6s ab\"~2",
            "F:* -F:%.3s")) {
      for (int i = 0; i < 3; i++) {
        String query = shape.formatted(texts.get(random.nextInt(texts.size())));
        String expected = found(index, query, "a_sieve");
        assertEquals(query, expected, found(index, query, "a_lean"));
        telling += expected.contains("<em>") ? 1 : 0;
      }
    }
    assertTrue(telling + " queries had marks", telling > 12);

    String kept = index.ids("q=*:* -a_sieve:abca");
    index.add(Http.JSON.valueToTree(Map.of("delete", Map.of("query", "a_lean:abca"))));
    index.add("{'optimize': {'maxSegments': 1}}");
    assertEquals(kept, index.ids("q=*:*"));
    assertEquals(index.ids("q=a_sieve:bb"), index.ids("q=a_lean:bb"));
  }

  private static String found(Index index, String query, String field) {
    JsonNode answer =
        index.select(
            "q=" + query.replace("F", field),
            "fl=id,score",
            "sort=id asc",
            "hl=true",
            "hl.fl=" + field);
    return (answer.at("/response/docs") + " " + answer.get("highlighting")).replace(field, "F");
  }

  @Test
  public void aFieldThatIsNotStoredIsRefused() throws Exception {
    Cloud cloud = Cloud.shared();
    cloud.uploadChanged(
        "unstored", "</schema>", "<field name='x' type='lean' stored='false'/></schema>");
    cloud.tryCreate("unstored", "unstored", 1, 1).assertFails(400, "core creation failed");
    assertTrue(
        Checkout.read("engines/solr/target/solr.log")
            .contains("a lean field reads its stored text"));
  }
}
