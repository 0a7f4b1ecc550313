package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;

import java.util.List;
import org.gramsieve.engines.Http;
import org.gramsieve.search.WordQuery;
import org.junit.BeforeClass;
import org.junit.Test;

/** The analyzer {@code sieve} and the tokenizer {@code sieveWords}. */
public class AnalysisIT {
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    String settings =
        """
        {'number_of_replicas': 0, 'analysis': {
          'tokenizer': {'bare_words': {'type': 'sieveWords', 'ignore_accents': true}},
          'filter': {'articles': {'type': 'stop', 'stopwords': ['le']}},
          'analyzer': {'bare': {'type': 'sieve', 'ignore_accents': true},
                       'cased': {'type': 'sieve', 'case_sensitive': true},
                       'chain': {'tokenizer': 'bare_words', 'filter': ['articles']}}}}\
        """;
    String fields =
        """
        {'plain': {'type': 'text', 'analyzer': 'sieve'}, 'bare': {'type': 'text', 'analyzer': 'bare'},
         'close': {'type': 'text', 'analyzer': 'sieve', 'position_increment_gap': 5}}\
        """;
    index =
        Index.create("analysis", settings, fields)
            .add(
                """
                [{'id': 'apart', 'plain': ['north', 'pier'], 'bare': ['north', 'pier'], 'close': ['north', 'pier']},
                 {'id': 'together', 'plain': 'north pier', 'bare': 'north pier'}]\
                """);
  }

  private static List<String> tokens(String path, String chain) {
    String request = "{'text': 'Le Café-Noir', " + chain + "}";
    return index.node().post(path + "/_analyze", request).ok().findValuesAsText("token");
  }

  @Test
  public void noPhraseSpansTwoValuesUnlessTheMappingSetsAGap() {
    String query =
        "{'sieve': {'%s': {'match': 'north pier', 'phrase': " + WordQuery.MAX_SLOP + "}}}";
    assertEquals("together", index.ids(query.formatted("plain")));
    assertEquals("together", index.ids(query.formatted("bare")));
    assertEquals("apart", index.ids(query.formatted("close")));
  }

  @Test
  public void bothTakeSettingsAndTheTokenizerJoinsAChain() {
    assertEquals(List.of("le", "café", "noir"), tokens("", "'analyzer': 'sieve'"));
    assertEquals(List.of("le", "café", "noir"), tokens("", "'tokenizer': 'sieveWords'"));
    assertEquals(List.of("le", "cafe", "noir"), tokens("/analysis", "'analyzer': 'bare'"));
    assertEquals(List.of("Le", "Café", "Noir"), tokens("/analysis", "'analyzer': 'cased'"));
    assertEquals(List.of("cafe", "noir"), tokens("/analysis", "'analyzer': 'chain'"));
    assertEquals(
        List.of("le", "cafe", "noir"),
        tokens("", "'tokenizer': {'type': 'sieveWords', 'ignore_accents': true}"));
  }

  @Test
  public void aBadSettingIsRefused() {
    String settings = "{'settings': {'analysis': {'%s': {'mine': {'type': '%s', %s}}}}}";
    Http node = index.node();
    node.put("/bad", settings.formatted("analyzer", "sieve", "'stopwords': ['a']"))
        .assertFails(400, "but not [stopwords]");
    node.put("/bad", settings.formatted("tokenizer", "sieveWords", "'ignore_accents': 'yes'"))
        .assertFails(400, "[yes]");
  }
}
