package org.gramsieve.solr;

import static java.util.stream.Collectors.joining;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

/** Word queries on text fields. */
public class WordsIT {
  private static final String DOCUMENTS =
      """
      [{'id': 'a', 'title': 'The quarter report', 'x_words': 'Sales rose'},
       {'id': 'b', 'title': 'Reports by region', 'x_words': ['A late quarter', 'report on sales']},
       {'id': 'c', 'title': 'quartet', 'x_words': 'The data base of the repord'},
       {'id': 'd', 'title': 'Harbour wall', 'english': 'He was walking the dogs', 'flat': 'sea wall'},
       {'id': 'e', 'title': 'report report', 'x_words': 'quarter'},
       {'id': 'f', 'title': 'a raport, a sale'}]\
      """;

  private static final String FIELDS =
      """
      <field name="english" type="english"/>
      <field name="apart" type="apart" multiValued="true" stored="false"/>
      <copyField source="*_words" dest="apart"/>
      <fieldType name="apart" class="solr.TextField">
        <analyzer class="org.gramsieve.analysis.SieveAnalyzer"/>
      </fieldType>
      <field name="flat" type="words" omitTermFreqAndPositions="true"/>
      <field name="all" type="words" multiValued="true" stored="false"/>
      <copyField source="title" dest="all"/>
      <copyField source="*_words" dest="all"/>
      <fieldType name="english" class="solr.TextField">
        <analyzer class="org.apache.lucene.analysis.en.EnglishAnalyzer"/>
      </fieldType>
      """;

  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index = Cloud.shared().createWith("words", FIELDS, 1, 1).add(DOCUMENTS);
  }

  @Test
  public void theOptionsAreLocalParameters() {
    Map.of(
            "f=title match='qaurter reprot'", "a b c e f",
            "f=title match='qaurter reprot' all_words=true", "a",
            "f=title match='qaurter report' k=0", "a e",
            "f=title match='reprot qaurter' near=0", "a",
            "f=title match='reprot qaurter' phrase=0", "",
            "f=title match='wall harb' prefix=true minimum_matches=2", "d",
            "f=x_words match='quarter report' phrase=50", "",
            "f=x_words match=database", "c",
            "f=english match='walkde a dog' phrase=0", "d",
            "f=title match='?!'", "")
        .forEach(
            (options, ids) -> {
              assertEquals(options, ids, index.ids("q={!sieve " + options + "}"));
              assertEquals(options, ids, index.ids("q=*:*", "fq={!sieve " + options + "}"));
            });
  }

  @Test
  public void theLibrarysAnalyzerKeepsItsGapBetweenValues() {
    assertEquals("b", index.ids("q={!sieve qf=apart all_words=true k=0}quarter report"));
    assertEquals("", index.ids("q={!sieve qf=apart phrase=10000 k=0}quarter report"));
  }

  @Test
  public void qfNamesSeveralFieldsWithTheirBoosts() {
    assertEquals("a b", index.ids("q={!sieve qf='title x_words' all_words=true}qaurter sales"));
    assertEquals("a b f", index.ids("q=salez", "defType=sieve", "qf=title x_words"));
    assertEquals("a b f", index.ids("q={!sieve match=$m}", "m=salez", "qf=title x_words"));
    assertEquals("", index.ids("q={!sieve qf=title v=$box}", "box="));
    assertEquals("d", index.ids("q={!sieve}arbo", "df=everything", "qf=x_words"));
    Map.of("title^9 x_words", "a", "title x_words^9", "e")
        .forEach(
            (fields, best) ->
                assertEquals(
                    best,
                    index
                        .select("q={!sieve qf=$f k=0}quarter", "f=" + fields)
                        .at("/response/docs/0/id")
                        .asText()));
  }

  @Test
  public void theFormsFoundAreMarkedByEveryMethod() {
    for (String method : List.of("unified", "original")) {
      assertEquals(
          Http.json(
              "{'title': ['The <em>quarter</em> report'], 'x_words': ['<em>Sales</em> rose']}"),
          marks("a", "q={!sieve qf='title x_words'}qaurter salez", "hl.method=" + method));
    }
    assertEquals(
        Http.json("{'title': ['<em>The</em> quarter <em>report</em>']}"),
        marks("a", "q=title:the {!sieve f=title match=reprot}", "hl.fl=title"));
    assertEquals(
        Http.json("{'title': ['The <em>quarter</em> report'], 'x_words': ['<em>Sales</em> rose']}"),
        marks("a", "q={!sieve qf=all all_words=true}qaurter salez", "hl.fl=title,x_words"));
    assertEquals(
        Http.json("{'x_words': ['The <em>data</em> <em>base</em> of the repord']}"),
        marks("c", "q={!sieve qf=x_words phrase=0 k=0}data base", "hl.requireFieldMatch=true"));
    assertEquals(
        Http.json("{'x_words': ['The data base of <em>the</em> <em>repord</em>']}"),
        marks("c", "q={!sieve qf=x_words phrase=0}the report"));
  }

  private static JsonNode marks(String id, String... parameters) {
    return index
        .select(Stream.concat(Stream.of("hl=true"), Stream.of(parameters)).toArray(String[]::new))
        .at("/highlighting/" + id);
  }

  @Test
  public void aBadRequestGetsA400ThatNamesTheCause() {
    Map.of(
            "{!sieve f=body match=x}", "body is not an indexed text field",
            "{!sieve qf='title id'}x", "id is not an indexed text field",
            "{!sieve qf=absent}x", "undefined field",
            "{!sieve f=title qf=title}x", "not both",
            "{!sieve qf=title match=x}y", "given twice",
            "{!sieve qf=title wildcard=x*}", "exactly one of",
            "{!sieve qf=title whole_words=true}x", "does not apply",
            "{!sieve qf='title flat' phrase=0}sea wall", "flat omits",
            "{!sieve qf=title k=65}x", "limit of 64")
        .forEach((query, cause) -> index.trySelect("q=" + query).assertFails(400, cause));
    index.trySelect("q={!sieve qf=title^high}x").assertFails(400, "boost in qf");
  }

  @Test
  public void aRequestThatCouldExhaustTheHeapIsRefused() {
    String text = "t=" + String.join(" ", Collections.nCopies(1_000, "abcdefghij".repeat(6)));
    String fields = IntStream.range(0, 100).mapToObj(i -> i + "_words").collect(joining(" "));
    index.trySelect("q={!sieve qf=$f v=$t}", "f=" + fields, text).assertFails(400, "fewer fields");
    index
        .trySelect("q=id:a" + " {!sieve qf=title v=$t}".repeat(100), text)
        .assertFails(400, "fewer fields");
  }

  /** The shards hold different forms of each word, and keep their dictionaries on disk. */
  @Test
  public void underDistributedStatisticsTheScoresAreThoseOfOneShard() throws Exception {
    Cloud cloud = Cloud.shared();
    String cache = "<statsCache class='org.apache.solr.search.stats.ExactStatsCache'/>";
    cloud.uploadChanged(
        "spread",
        Map.of(
            "</schema>",
            FIELDS + "</schema>",
            "</config>",
            cache + "</config>",
            "<int name=\"max_edits\">64",
            "<int name='max_dictionary_mb'>0"));
    cloud.tryCreate("spread", "spread", 3, 1).ok();
    cloud.awaitActive("spread", 3, 3);
    Index spread = new Index(cloud.node(0), "spread").add(DOCUMENTS);
    for (String options :
        List.of(
            "qf=title",
            "qf='title^2 x_words'",
            "qf=all near=3",
            "qf=all prefix=true",
            "f=everything k=9 rank=relevance")) {
      String[] request = {
        "q={!sieve " + options + "}reprot, qaurter", "fl=id,score", "sort=id asc"
      };
      JsonNode expected = index.select(request).at("/response/docs");
      assertFalse(expected.isEmpty());
      assertEquals(options, expected, spread.select(request).at("/response/docs"));
    }
    String plugins = spread.node().get("/solr/spread/admin/mbeans?cat=QUERYPARSER").toString();
    assertTrue(plugins, plugins.contains("DictionaryCache[0 of 0 bytes]"));
    String delete = "{'delete': {'query': '{!sieve qf=title all_words=true}qaurter reprot'}}";
    assertEquals("b c d e f", spread.add(delete).ids("q=*:*"));
  }
}
