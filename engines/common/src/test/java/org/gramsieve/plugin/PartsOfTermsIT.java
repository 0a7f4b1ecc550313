package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

/** The {@code sieve} query on keyword and text fields. */
public class PartsOfTermsIT {
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "parts",
                """
                {'sku': {'type': 'keyword'}, 'code': {'type': 'alias', 'path': 'sku'},
                 'lower': {'type': 'keyword', 'normalizer': 'lowercase'}, 'title': {'type': 'text'},
                 'body': {'type': 'sieve'}, 'bare': {'type': 'keyword', 'index': false},
                 'count': {'type': 'long'}, 'host': {'type': 'ip'}, 'day': {'type': 'date'}}\
                """)
            .add(
                """
                [{'id': 'a', 'sku': ['AX-200-B', 'KLM-4410-25'], 'title': 'Ein Gartenschlauch, grün'},
                 {'id': 'b', 'sku': 'klm-4410-30', 'lower': 'North Pier', 'title': 'Schlauch'},
                 {'id': 'c', 'body': 'order 4410', 'bare': '4410', 'count': 4410}]\
                """);
  }

  private static String ids(String field, String options) {
    return index.ids("{'sieve': {'" + field + "': {" + options + "}}}");
  }

  @Test
  public void eachKindOfPatternLooksInsideTheTerms() {
    assertEquals("a b", ids("sku", "'query': 'M-4410'"));
    assertEquals("a", ids("code", "'query': '4410-26', 'max_edits': 1"));
    assertEquals("a", ids("sku", "'wildcard': 'k*25'"));
    assertEquals("b", ids("sku", "'regexp': '-3[0-9]'"));
    assertEquals("a b", ids("sku", "'keywords': ['x-20', '0-30']"));
    assertEquals("b", ids("lower", "'query': 'TH P'"));
    assertEquals("a b", ids("title", "'query': 'SCHLAUCH'"));
    assertEquals("b", ids("title", "'query': 'schlauch', 'whole_value': true"));
  }

  @Test
  public void theRequestSaysHowToFold() {
    for (int i = 0; i < 6; i++) { // Often enough for the caches to take them.
      assertEquals("a b", ids("sku", "'query': 'klm'"));
      assertEquals("b", ids("sku", "'query': 'klm', 'case_sensitive': true"));
    }
    assertEquals("", ids("sku", "'query': 'ax 200b'"));
    assertEquals("a", ids("sku", "'query': 'ax 200b', 'ignore_separators': true"));
    assertEquals("a", ids("title", "'query': 'run', 'ignore_accents': true"));
  }

  @Test
  public void aPatternOfNamesStandsForSieveFieldsUnlessTermsAreAskedFor() {
    assertEquals("c", ids("*", "'query': '4410'"));
    assertEquals("a b", ids("*", "'query': '4410', 'on_terms': true"));
    assertEquals("a b c", index.ids("{'sieve': {'fields': ['sku', 'body'], 'query': '4410'}}"));
  }

  @Test
  public void theCharactersInsideAWordOrValueAreMarked() {
    String fields = "'fields': {'*': {}}";
    assertEquals(
        Http.json("{'sku': ['KLM-<em>4410-2</em>5']}"),
        index.highlight("{'sieve': {'sku': '4410-2'}}", "'fields': {'sku': {}}"));
    assertEquals(
        Http.json("{'lower': ['nor<em>th p</em>ier']}"),
        index.highlight("{'sieve': {'lower': 'TH P'}}", fields));
    assertEquals(
        Http.json("{'title': ['<em>Ein</em> Gar<em>tensch</em>lauch, grün']}"),
        index.highlight(
            "{'bool': {'must': [{'sieve': {'title': 'tensch'}}, {'match': {'title': 'ein'}}]}}",
            fields));
    assertEquals(
        Http.json("{'title': ['<em>Ein</em> Garten<em>schlauch</em>, grün']}"),
        index.highlight(
            "{'sieve': {'title': {'match': 'ein schlauch', 'infix': true, 'all_words': true}}}",
            fields));
  }

  @Test
  public void whatCanNeverMatchIsRefused() {
    Map.of(
            "'title': 'ein garten'", "infix",
            "'count': '441'", "[count] is of type [long]",
            "'host': '10'", "[host] is of type [ip]",
            "'day': '2024'", "[day] is of type [date]",
            "'bare': '441'", "not indexed",
            "'sku': {'passage': 'KLM-4410', 'min_length': 8}", "needs a sieve field",
            "'sku': {'query': 'x', 'ignore_accents': 'maybe'}", "ignore_accents",
            "'sku': {'query': 'x', 'on_terms': false}", "can only be true",
            "'body': {'query': 'x', 'case_sensitive': true}", "folds as its mapping says",
            "'title': {'match': 'x', 'case_sensitive': true}", "only to parts of terms")
        .forEach(
            (clause, cause) ->
                index.tryQuery("{'sieve': {" + clause + "}}").assertFails(400, cause));
  }

  @Test
  public void itFindsWhatAWildcardQueryDoesOnDiskAndOnTheHeap() throws Exception {
    Random random = new Random(1);
    List<String> documents =
        IntStream.range(0, 5_000)
            .mapToObj(id -> "{'id': '%d', 'sku': '%s'}".formatted(id, Texts.letters(random, 8, 12)))
            .toList();
    Index large = Index.create("parts-large", "{'sku': {'type': 'keyword'}}").add(documents);
    Runnable compare =
        () -> {
          for (int i = 0; i < 20; i++) {
            String part = Texts.letters(random, 8, 4);
            assertEquals(
                part,
                large.ids("{'wildcard': {'sku': '*" + part + "*'}}"),
                large.ids("{'sieve': {'sku': '" + part + "'}}"));
          }
        };
    large.withClusterSetting("breaker." + Dictionaries.BREAKER + ".limit", "'1b'", compare);
    long before = MatchIT.bytesOfDictionaries(large.node());
    Http.await(
        "the terms are on the heap",
        () -> {
          compare.run();
          return MatchIT.bytesOfDictionaries(large.node()) > before + 60_000;
        });
    compare.run();
  }
}
