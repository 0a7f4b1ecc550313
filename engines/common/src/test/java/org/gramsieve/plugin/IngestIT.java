package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.ManualPage;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

public class IngestIT {
  private static final String PIPELINE =
      "{'processors': [{'sieve': {'field': 't', 'target_field': 'tags', %s}}]}";
  private static final String LIST =
      "'keywords': [{'text': 'São Paulo', 'id': 'sp'}, {'text': 'Santos', 'id': 's1'}, {'text': 'SANTOS', 'id': 's2'}, 'Rio']";

  private static Http node;

  @BeforeClass
  public static void start() throws Exception {
    node = Cluster.shared().node(0);
  }

  private static Http.Response simulate(String options, String document) {
    return node.post(
        "/_ingest/pipeline/_simulate",
        "{'pipeline': %s, 'docs': [{'_source': %s}]}"
            .formatted(PIPELINE.formatted(options), document));
  }

  private static void tags(String expected, String options, String document) {
    JsonNode answer = simulate(options, document).ok();
    assertEquals(answer.toString(), Http.json(expected), answer.at("/docs/0/doc/_source/tags"));
  }

  @Test
  public void theExamplesGiveTheAnswersShown() throws Exception {
    ManualPage.check("docs/ingest.md", "localhost:9200", node);
    node.send("DELETE", "/letters,gazetteer", "application/json", "").join().ok();
  }

  @Test
  public void eachIdIsWrittenOnceInTheOrderOfTheText() {
    tags("['Rio', 's1', 's2']", LIST, "{'t': ['rio', null, ['santos or Rio', 7]]}");
    tags("[]", LIST, "{'t': 'sao paulo', 'tags': ['old']}");
    tags("['sp']", LIST + ", 'ignore_accents': true", "{'t': 'sao paulo'}");
    tags("[]", LIST + ", 'whole_words': true", "{'t': 'a trio'}");
    tags("[]", LIST + ", 'ignore_missing': true", "{'other': 'Rio'}");
  }

  @Test
  public void aLongListInAPipelineCountsAgainstTheBreakerAndServesPastIt() {
    String list = "'keywords': " + Http.JSON.valueToTree(Texts.words(new Random(1), 20_000));
    String withRio = list.replace("]", ", 'Rio 7']") + ", 'whole_words': true";

    new Index(node, "unused")
        .withClusterSetting(
            "breaker." + Dictionaries.BREAKER + ".limit",
            "'1b'",
            () -> tags("['Rio 7']", withRio, "{'t': 'rio 7'}"));
    long before = MatchIT.bytesOfDictionaries(node);
    tags("['Rio 7']", withRio, "{'t': 'rio 7'}");
    assertTrue(MatchIT.bytesOfDictionaries(node) > before + 1_000_000);
  }

  @Test
  public void aDocumentThatCannotBeTaggedFails() {
    simulate(LIST, "{'other': 'Rio'}").assertFails(200, "[ignore_missing]");
    simulate(LIST, "{'t': {'inner': 'Rio'}}").assertFails(200, "holds an object");
    simulate(LIST + ", 'max_field_length': 5", "{'t': ['Rio', 'Rio']}")
        .assertFails(200, "[max_field_length]");
    simulate(LIST + ", 'occurrences_field': 'o', 'max_occurrences': 1", "{'t': 'Rio Rio'}")
        .assertFails(200, "[max_occurrences]");
    simulate("'keywords': {'index': 'absent', 'id': '1', 'path': 'p'}", "{'t': 'Rio'}")
        .assertFails(200, "no such index");
  }

  @Test
  public void aBadDefinitionIsRefused() {
    simulate("'query': 'Rio'", "{}").assertFails(400, "[keywords]");
    simulate(LIST + ", 'max_edit': 1", "{}").assertFails(400, "max_edit");
    simulate(LIST + ", 'minimum_matches': 2", "{}").assertFails(400, "[minimum_matches]");
    simulate(LIST + ", 'occurrences_field': 't'", "{}").assertFails(400, "must differ");
    simulate(LIST + ", 'ignore_missing': 'yes'", "{}").assertFails(400, "true or false");
    simulate(LIST + ", 'max_keywords': 3", "{}").assertFails(400, "max_keywords");
    simulate("'keywords': {'index': 'lists'}", "{}").assertFails(400, "[path]");
  }

  @Test
  public void aStoredListIsFetchedOnceForARequestAndAChangeShowsInTheNext() throws Exception {
    Index lists = Index.create("ingest-lists", "{'entries': {'type': 'object', 'enabled': false}}");
    node.put(
            "/_ingest/pipeline/stored",
            PIPELINE.formatted(
                "'keywords': {'index': 'ingest-lists', 'id': 'l', 'path': 'entries'}"))
        .ok();
    Index tagged =
        Index.create(
            "tagged",
            "{'number_of_replicas': 0, 'default_pipeline': 'stored'}",
            "{'tags': {'type': 'keyword'}}");
    String documents =
        "[{'id': '1', 't': 'Rio'}, {'id': '2', 't': 'Santos'}, {'id': '3', 't': 'in Rio'}]";
    lists.add("[{'id': 'l', 'entries': [{'text': 'Rio', 'id': 'a'}]}]");
    assertEquals("1 3", tagged.add(documents).ids("{'term': {'tags': 'a'}}"));
    lists.add("[{'id': 'l', 'entries': [{'text': 'Santos', 'id': 'a'}]}]");
    assertEquals("2", tagged.add(documents).ids("{'term': {'tags': 'a'}}"));
    assertEquals(2, node.get("/ingest-lists/_stats/get").at("/_all/total/get/total").asInt());

    node.send("DELETE", "/ingest-lists/_doc/l", "application/json", "").join().ok();
    node.put("/tagged/_doc/4", "{'t': 'Rio'}").assertFails(400, "no such document");
  }
}
