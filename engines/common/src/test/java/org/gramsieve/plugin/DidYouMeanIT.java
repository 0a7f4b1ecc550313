package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

/** The {@code sieve} suggester. Two indexes stand for shards, so that the test places each word. */
public class DidYouMeanIT {
  private static final String FIELDS = "{'title': {'type': 'text'}, 'tag': {'type': 'keyword'}}";
  private static Index both;

  @BeforeClass
  public static void addDocuments() throws Exception {
    add("meant-a", Map.of("garden hose", 5, "garden house", 4, "gardenia", 1, "pier", 3));
    add("meant-b", Map.of("garden horse", 5, "garden house", 4, "peer", 3));
    Index.create("meant-unmapped", "{}").add("[{'id': 'a'}]");
    both = new Index(Index.create("meant-empty", FIELDS).node(), "meant-*");
  }

  private static void add(String name, Map<String, Integer> counts) throws Exception {
    List<String> documents = new ArrayList<>();
    counts.forEach(
        (title, count) ->
            IntStream.range(0, count)
                .forEach(
                    i -> documents.add("{'id': '%s %d', 'title': '%1$s'}".formatted(title, i))));
    Index.create(name, FIELDS).add(documents);
  }

  private static String request(String text, String options) {
    return "{'size': 0, 'suggest': {'s': {'text': '%s', 'sieve': {%s}}}}".formatted(text, options);
  }

  private static JsonNode suggest(Index index, String text, String options) {
    return index
        .trySearch(request(text, "'field': 'title'" + options))
        .ok()
        .at("/suggest/s/0/options");
  }

  private static List<String> texts(String text, String options) {
    return suggest(both, text, options).findValuesAsText("text");
  }

  @Test
  public void theBestOverallNeedNotBeTheBestOfAnyShard() {
    assertEquals(List.of("garden house"), texts("garden ho", ", 'mode': 'complete', 'size': 1"));
    assertEquals(List.of("garden house"), texts("gardn hoose", ", 'size': 1"));
  }

  @Test
  public void aTextThatOneShardHoldsIsNotCorrected() {
    assertEquals(
        List.of("pier"),
        suggest(new Index(both.node(), "meant-a"), "peer", "").findValuesAsText("text"));
    assertEquals(List.of(), texts("peer", ""));
    assertEquals(List.of(), texts("?!", ""));
  }

  @Test
  public void formsHaveTheCountsOfAllShards() {
    JsonNode forms = suggest(both, "house", ", 'mode': 'forms'");
    assertEquals(List.of("house", "horse", "hose"), forms.findValuesAsText("text"));
    assertEquals(List.of("8", "5", "5"), forms.findValuesAsText("count"));
    assertEquals(List.of("0", "1", "1"), forms.findValuesAsText("edits"));
  }

  @Test
  public void theOptionsForTyposApply() {
    assertEquals(List.of("garden"), texts("warden", ""));
    assertEquals(List.of(), texts("warden", ", 'prefix_length': 1"));
    assertEquals(List.of(), texts("warden", ", 'exact_words': ['Warden']"));
  }

  @Test
  public void itRunsBesideAQueryAndTakesTheTextOfTheRequest() {
    JsonNode answer =
        both.trySearch(
                "{'query': {'match': {'title': 'pier'}}, 'suggest': {'text': 'Gardn', 's': {'sieve': {'field': 'title'}}}}")
            .ok();
    assertEquals(3, answer.at("/hits/total/value").asInt());
    assertEquals("Gardn", answer.at("/suggest/s/0/text").asText());
    assertEquals("Garden", answer.at("/suggest/s/0/options/0/text").asText());
  }

  @Test
  public void aBadRequestGetsA400ThatNamesTheCause() {
    Index one = new Index(both.node(), "meant-a");
    Map.of(
            "'size': 1", "[field]",
            "'field': 'tag'", "is of type [keyword]",
            "'field': 'title', 'mode': 'guess'", "mode must be",
            "'field': 'title', 'size': 0", "size must be",
            "'field': 'title', 'shard_size': 9", "shard_size")
        .forEach((options, cause) -> one.trySearch(request("x", options)).assertFails(400, cause));
    one.trySearch("{'suggest': {'s': {'prefix': 'x', 'sieve': {'field': 'title'}}}}")
        .assertFails(400, "takes [text]");
  }

  @Test
  public void itCountsAgainstTheBreakerAndStopsWhenCancelled() throws Exception {
    Random random = new Random(1);
    String words =
        Stream.generate(() -> Texts.letters(random, 4, 8))
            .limit(20_000)
            .collect(Collectors.joining(" "));
    Index large =
        Index.create("large-meant", FIELDS).add("[{'id': 'a', 'title': '" + words + "'}]");
    String text = words.substring(0, 9 * 900);
    large.withClusterSetting(
        "indices.breaker.request.limit",
        "'500kb'",
        () -> large.trySearch(request(text, "'field': 'title'")).assertFails(429, Breaker.LABEL));

    String many =
        IntStream.range(0, 500)
            .mapToObj(i -> ", 's" + i + "': {'sieve': {'field': 'title'}}")
            .collect(Collectors.joining("", "{'suggest': {'text': '" + text + "'", "}}"));
    Http node = large.node();
    CompletableFuture<Http.Response> search =
        node.send("POST", "/large-meant/_search", "application/json", Http.json(many).toString());
    Http.await("it runs", () -> search.isDone() || LimitsIT.bytesInBreakers(node) > 10_000);
    node.send("POST", "/_tasks/_cancel?actions=indices:data/read/search", "application/json", "")
        .join()
        .ok();
    assertTrue(search.join().text().contains("task_cancelled_exception"));
    Http.await("the memory is released", () -> LimitsIT.bytesInBreakers(node) == 0);
  }
}
