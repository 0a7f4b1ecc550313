package org.gramsieve.solr;

import static java.util.Map.entry;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gramsieve.engines.Texts;
import org.junit.BeforeClass;
import org.junit.Test;

public class QueryIT {
  private static final String NEAR = "{!sieve f=body k=1}quarterly";
  private static final List<String> PARSERS = List.of("{!lucene}", "{!edismax}");
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Cloud.shared()
            .create("query", 2, 1)
            .add(
                """
                [{'id': 'a', 'body': 'the quarterly report'}, {'id': 'b', 'body': 'a quaterly one'},
                 {'id': 'c', 'body': 'nothing', 'title': 'quarterly'}, {'id': 'd'}]\
                """);
  }

  @Test
  public void scoresAreTheLibrarys() {
    JsonNode hits = index.select("q=" + NEAR, "fl=id,score", "debug=all").at("/response/docs");
    assertEquals(List.of("a", "b"), hits.findValuesAsText("id"));
    assertEquals(8 / 9.0, hits.at("/1/score").asDouble(), 1e-6);
  }

  @Test
  public void itFiltersWithAndWithoutTheCache() {
    for (int i = 0; i < 2; i++) {
      assertEquals("a b", index.ids("q=*:*", "fq=" + NEAR));
      assertEquals("a", index.ids("q=*:*", "fq={!sieve f=body k=0 tag=t}quarterly"));
    }
    assertEquals("a b", index.ids("q=*:*", "fq={!sieve f=body k=1 cache=false cost=200}quarterly"));
    assertEquals("b", index.ids("q={!bool must=$near must_not=body:report}", "near=" + NEAR));
    assertEquals("a", index.ids("q=terly rep", "defType=sieve"));
  }

  @Test
  public void theStandardParsersSearchInsideTheValue() {
    String many = String.join(" OR ", Texts.words(new Random(1), 40));
    for (String parser : PARSERS) {
      Map.ofEntries(
              entry("body:TERL", "a b"),
              entry("body:\"terly rep\"", "a"),
              entry("body:*", "a b c"),
              entry("body:**", "a b c"),
              entry("body:[* TO *]", "a b c"),
              entry("body:UART*", "a"),
              entry("body:u?t*one", "b"),
              entry("body:*erly", "a b"),
              entry("body:quartelry~1", "a"),
              entry("body:quartelry~", "a b"),
              entry("body:/qua.?ter+ly [n-p]/", "b"),
              entry("body:u\\?t*one", ""),
              entry("+body:terly +body:epo*", "a"),
              entry("+body:terly -body:epo*", "b"),
              entry("+body:terly -body:e?o", "b"),
              entry("+title:quarterly +body:qua*", ""),
              entry("body:(epo OR thin OR " + many + ")", "a c"))
          .forEach(
              (query, ids) -> {
                assertEquals(parser + query, ids, index.ids("q=" + parser + query));
                assertEquals(parser + query, ids, index.ids("q=*:*", "fq=" + parser + query));
              });
    }
    for (String query : List.of("q=quarterly", "q=quart*", "q=quarterl?")) {
      assertEquals(query, "a c", index.ids(query, "defType=edismax", "qf=body title"));
    }
  }

  @Test
  public void everyOptionOfTheLibraryIsALocalParameter() {
    Map.of(
            "regexp=$re syntax=perl", "a",
            "wildcard=qua*ly whole_words=true", "a b",
            "wildcard=ua*ly whole_words=true", "",
            "query='a quaterly 1ne' k=1", "b",
            "query='a quaterly 1ne' k=1 exact_digits=true", "",
            "substituted='gur dhnegreyl'", "a")
        .forEach(
            (options, ids) ->
                assertEquals(
                    options, ids, index.ids("q={!sieve " + options + "}", "re=^(?:the|an)\\b")));
    refuses("{!sieve regexp='(?=a)b' syntax=perl}", "look");
    refuses("{!sieve f=x_code whole_words=true}abc", "separators");
  }

  @Test
  public void theTermAndPrefixParsersCompareTheWholeValue() {
    assertEquals("c", index.ids("q={!term f=body}nothing"));
    assertEquals("", index.ids("q={!term f=body}thing"));
    assertEquals("a", index.ids("q={!prefix f=body}TH"));
    assertEquals("", index.ids("q={!prefix f=body}t?e"));
  }

  @Test
  public void edismaxDropsOnlyAClauseOfWhichTheFieldKeepsNothing() {
    assertEquals("a b", index.ids("q={!edismax}+body:terly +x_code:\"--\""));
    index
        .trySelect("q={!edismax uf='* _query_'}+body:terly +_query_:\"{!sieve k=3}abc\"")
        .assertFails(400, "length");
  }

  @Test
  public void whatWouldReadFingerprintsAsTextIsRefused() {
    for (String parser : PARSERS) {
      for (String clause : List.of("body:a~1", "body:/a&b/", "body:[a TO b]")) {
        for (String rest : List.of("", "+title:quarterly +", "+title:quarterly -")) {
          String query = parser + rest + clause;
          index.trySelect("q=" + query).assertFails(400, "sieve");
          index.trySelect("q=*:*", "fq=" + query, "distrib=false").assertFails(400, "sieve");
        }
      }
    }
    index.trySelect("q={!terms f=body}a,b").assertFails(400, "use {!sieve}");
    index.trySelect("q={!fuzzy f=body}report").assertFails(400, "use {!sieve}");
    index.trySelect("q=*:*", "sort=x_dna asc").assertFails(400, "no terms");
  }

  @Test
  public void parsersThatLookUpTermsAreRefusedOnSieveFieldsAlone() {
    for (String query :
        List.of(
            "{!raw f=%s}quarterly",
            "{!surround}%s:quarterly",
            "{!surround df=%s}quarter* OR 3w(quarterly, report)",
            "{!surround df=%s}3w(quarterly, report) OR quarterly",
            "{!complexphrase}%s:quarterly",
            "{!complexphrase}id:c AND %s:\"quarter*\"",
            "{!complexphrase}id:c -%s:\"quarterly rep*\"",
            "{!xmlparser}<TermQuery fieldName='%s'>quarterly</TermQuery>",
            "{!graphTerms f=%s maxDocFreq=9}quarterly")) {
      index.trySelect("q=" + query.formatted("body")).assertFails(400, "sieve field body");
      assertEquals(query, "c", index.ids("q=" + query.formatted("title")));
    }
    for (String query : List.of("{!mlt qf=title,body}a", "{!join from=body to=id}*:*")) {
      index.trySelect("q=" + query).assertFails(400, "sieve field body");
    }
  }

  @Test
  public void facetsAndGroupsOnASieveFieldAreRefused() {
    for (String request :
        List.of(
            "facet=true&facet.field=body",
            "facet=true&facet.field={!key=k}x_dna&facet.method=fcs",
            "facet=true&facet.pivot=id,body",
            "stats=true&stats.field=body",
            "group=true&group.field=x_dna",
            "terms=true&terms.fl=body",
            "mlt=true&mlt.fl=title,body",
            "fq={!collapse field=x_dna}",
            "json.facet={a: {type: terms, field: body}}",
            "fl=n:termfreq(body,report)",
            "json.facet={a: {terms: body}}",
            "json.facet={a: {terms: {field: id, domain: {join: {from: body, to: id}}}}}",
            "json.facet={a: {terms: {field: id, facet: {n: 'unique(body)'}}}}")) {
      index.trySelect(("q=*:*&" + request).split("&")).assertFails(400, "no terms");
    }
    JsonNode answer =
        index.select(
            "q=*:*",
            "facet=true",
            "facet.query=body:terly",
            "stats.field=body",
            "json.facet={n: {type: query, q: 'body:terly', facet: {ids: 'unique(id)'}}}");
    assertEquals(2, answer.at("/facet_counts/facet_queries/body:terly").asInt());
    assertEquals(2, answer.at("/facets/n/ids").asInt());
  }

  @Test
  public void aBadRequestGetsA400ThatNamesTheCause() {
    refuses("{!sieve f=sales}x", "not a sieve field");
    refuses("{!sieve f=absent}x", "undefined field");
    refuses("{!sieve edits=1}abc", "unknown option");
    refuses("{!sieve k=many}abc", "max_edits must be a number");
    refuses("{!sieve k=1 max_edits=1}abc", "given twice");
    refuses("{!sieve k=3}abc", "length");
    refuses("{!sieve k=65}" + "abc".repeat(50), "limit of 64");
    refuses("{!sieve keywords=$absent}", "not set");
    refuses("{!sieve wildcard=a*b}abc", "one of");
    refuses("{!sieve costs=conf/schema.xml}abc", "no cost table is named");
  }

  private static void refuses(String query, String cause) {
    index.trySelect("q=" + query).assertFails(400, cause);
  }

  /** Left alone, the slow query takes many minutes on these few documents. */
  @Test
  public void timeAllowedStopsTheSearchInsideADocumentAndNothingPartialIsCached() throws Exception {
    Random random = new Random(1);
    Index slow = Cloud.shared().create("slow", 1, 1);
    slow.add(
        IntStream.range(0, 8)
            .mapToObj(id -> "{'id': '%d', 'x_sieve': '%s'}".formatted(id, Texts.slowText(random)))
            .toList());
    String query =
        "{!sieve f=x_sieve k=4 keywords="
            + String.join(" keywords=", Texts.slowKeywords(random))
            + "}";
    for (String use : List.of("q=", "fq=", "q=", "fq=")) {
      JsonNode answer =
          slow.trySelect(use + query, "q=*:*", "timeAllowed=1500", "echoParams=none").ok();
      assertTrue(answer.toString(), answer.at("/responseHeader/partialResults").asBoolean());
    }
  }
}
