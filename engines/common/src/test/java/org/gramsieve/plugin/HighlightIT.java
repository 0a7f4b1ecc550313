package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

public class HighlightIT {
  private static final String FILLER = "Nothing stands in this sentence. ";
  private static final String NEEDLE = "{'sieve': {'body': {'query': 'needle', 'max_edits': 1}}}";
  private static final String SHELF = "{'sieve': {'body': 'ksh'}}";
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "highlight",
                """
                {'body': {'type': 'sieve'}, 'page': {'type': 'sieve', 'html': true},
                 'title': {'type': 'text', 'term_vector': 'with_positions_offsets',
                           'fields': {'pieces': {'type': 'sieve'}}},
                 'tag': {'type': 'keyword'}, 'kept': {'type': 'keyword', 'store': true},
                 'day': {'type': 'date'}, 'host': {'type': 'ip'}}\
                """)
            .add(
                """
                [{'id': 'a', 'title': 'A workshop', 'body': '<b>bookshelf</b> & lamp',
                  'tag': 'inkshed', 'kept': 'milkshake', 'day': '2024-05-06', 'host': '10.0.0.1'},
                 {'id': 'c', 'title': ['The annual meeting', 'nothing', ' A <yearly> report, annual ']},
                 {'id': 'd', 'page': '<p title=ferry>The fer<b>ry</b> &amp; the pier</p>'},
                 {'id': 'b', 'body': 'A neadle first. %sThen a nedle. %sThe needle last.'}]\
                """
                    .formatted(FILLER.repeat(20), FILLER.repeat(40_000)));
  }

  private static JsonNode highlight(String query, String highlight) {
    return index.highlight(query, highlight);
  }

  private static List<String> fragments(String query, String options) {
    return Http.strings(highlight(query, "'fields': {'body': {" + options + "}}").path("body"));
  }

  @Test
  public void tagsAndTheEncoderApply() {
    assertEquals(List.of("<b>boo<em>ksh</em>elf</b> & lamp"), fragments(SHELF, ""));
    JsonNode marked =
        highlight(
            SHELF, "'encoder': 'html', 'pre_tags': ['['], 'post_tags': [']'], 'fields': {'*': {}}");
    assertEquals(Http.json("{'body': ['&lt;b&gt;boo[ksh]elf&lt;&#x2F;b&gt; &amp; lamp']}"), marked);
  }

  @Test
  public void theClosestFragmentsAreKeptHoweverLateTheyStand() {
    List<String> inOrder = fragments(NEEDLE, "'fragment_size': 40, 'number_of_fragments': 2");
    assertEquals(inOrder.toString(), 2, inOrder.size());
    assertTrue(inOrder.toString(), inOrder.get(1).contains("The <em>needle</em> last."));
    assertTrue(inOrder.toString(), inOrder.stream().allMatch(text -> text.length() < 60));
    List<String> bestFirst = fragments(NEEDLE, "'order': 'score'");
    assertEquals(bestFirst.toString(), 3, bestFirst.size());
    assertTrue(bestFirst.toString(), bestFirst.get(0).contains("<em>needle</em>"));
  }

  @Test
  public void otherFieldsKeepTheirHighlightsAndNegatedClausesGetNone() {
    String query =
        """
        {'bool': {'must': [{'match': {'title': 'workshop'}}, {'function_score': {'query': %s}}],
                  'should': {'bool': {'must_not': {'sieve': {'body': 'lamp'}}}}}}\
        """
            .formatted(SHELF);
    assertEquals(
        Http.json(
            "{'title': ['A <em>workshop</em>'], 'body': ['<b>boo<em>ksh</em>elf</b> & lamp']}"),
        highlight(query, "'fields': {'title': {}, 'body': {}}"));
  }

  @Test
  public void anotherFieldIsMarkedOnlyOnRequest() {
    assertTrue(highlight(SHELF, "'fields': {'title': {}}").isMissingNode());
    assertEquals(
        Http.json("{'title': ['A wor<em>ksh</em>op']}"),
        highlight(SHELF, "'require_field_match': false, 'fields': {'title': {}}"));
  }

  @Test
  public void aHighlightQueryAndBuiltInQueriesAreMarked() {
    assertEquals(
        List.of("<b>bookshelf</b> & l<em>amp</em>"),
        fragments(SHELF, "'highlight_query': {'match': {'body': 'AMP'}}"));
    assertEquals(
        List.of("<em><b>bookshelf</b> & lamp</em>"),
        fragments("{'wildcard': {'body': '*ksh*'}}", ""));
  }

  @Test
  public void aFieldWithoutAMatchGivesItsStartOnRequest() {
    String query = "{'match': {'title': 'workshop'}}";
    assertEquals(List.of(), fragments(query, ""));
    assertEquals(List.of("<b>bookshelf</b> & lamp"), fragments(query, "'no_match_size': 100"));
  }

  @Test
  public void occurrencesNameTheirKeyword() {
    JsonNode hits =
        index.hits(
            """
            {'query': {'sieve': {'body': {'keywords': ['Bookshelv', 'LAMP'], 'max_edits': 1,
                                          'whole_words': true}}},
             'highlight': {'fields': {'body': {'options': {'occurrences': true}}}}}\
            """);
    assertEquals(
        Http.json(
            """
            [{'value': 0, 'start': 3, 'end': 12, 'distance': 1.0, 'pattern': 'Bookshelv', 'text': 'bookshelf'},
             {'value': 0, 'start': 19, 'end': 23, 'distance': 0.0, 'pattern': 'LAMP', 'text': 'lamp'}]\
            """),
        hits.at("/0/fields/body.occurrences"));
  }

  @Test
  public void tooManyOccurrencesAreRefusedNotCutShort() {
    index
        .trySearch(
            """
            {'query': {'sieve': {'body': 'sentence'}},
             'highlight': {'fields': {'body': {'options': {'occurrences': true}}}}}\
            """)
        .assertFails(400, "index.sieve.max_occurrences");
  }

  @Test
  public void everyFieldMayBeAskedFor() {
    assertEquals(
        Http.json(
            """
            {'body': ['<b>boo<em>ksh</em>elf</b> & lamp'], 'tag': ['in<em>ksh</em>ed'],
             'kept': ['mil<em>ksh</em>ake'], 'title': ['A wor<em>ksh</em>op'],
             'title.pieces': ['A wor<em>ksh</em>op']}\
            """),
        highlight(
            SHELF, "'require_field_match': false, 'fields': {'*': {}, 'day': {}, 'host': {}}"));
  }

  @Test
  public void aVeryLongValueGivesItsStartOnRequest() {
    String byId = "{'bool': {'must': {'term': {'id.keyword': 'b'}}}}";
    assertEquals(List.of("A neadle"), fragments(byId, "'no_match_size': 5"));
    assertEquals(
        List.of("A neadle"), fragments(byId, "'no_match_size': 5, 'require_field_match': false"));
    assertEquals(3, fragments(NEEDLE, "'no_match_size': 5").size());
  }

  @Test
  public void matchedFieldsLendTheirMarks() {
    assertEquals(
        Http.json("{'title': ['A wor<em>ksh</em>op']}"),
        highlight(
            "{'sieve': {'title.pieces': 'ksh'}}",
            "'fields': {'title': {'matched_fields': ['title.pieces']}}"));
  }

  @Test
  public void aTextFieldKeepsItsOwnMarksBesideOurs() {
    String query =
        "{'bool': {'must': [{'match': {'title': 'annual'}}, {'sieve': {'title.pieces': 'early> rep'}}]}}";
    for (String type : List.of("unified", "plain", "fvh")) {
      for (String option :
          List.of("'require_field_match': false", "'matched_fields': ['title', 'title.pieces']")) {
        assertEquals(
            type + ", " + option,
            Http.json(
                """
                {'title': ['The [annual] meeting', 'A &lt;y[early&gt; rep]ort, [annual]']}\
                """),
            highlight(
                query,
                "'encoder': 'html', 'pre_tags': ['['], 'post_tags': [']'], 'fields': {'title': {'type': '%s', %s}}"
                    .formatted(type, option)));
      }
    }
  }

  @Test
  public void theHitsOfAnAggregationAreMarked() {
    String request =
        """
        {'size': 0, 'query': %s, 'aggs': {'top': {'top_hits': {'_source': false,
          'highlight': {'fields': {'body': {}}}}}}}\
        """;
    String path = "/aggregations/top/hits/hits/0/highlight/body";
    assertEquals(
        Http.json("['<b>boo<em>ksh</em>elf</b> & lamp']"),
        index.trySearch(request.formatted(SHELF)).ok().at(path));
    assertEquals(3, index.trySearch(request.formatted(NEEDLE)).ok().at(path).size());
    String withStart = request.replace("'body': {}", "'body': {'no_match_size': 5}");
    assertEquals(3, index.trySearch(withStart.formatted(NEEDLE)).ok().at(path).size());
    assertEquals(
        Http.json("['A neadle']"),
        index.trySearch(withStart.formatted("{'ids': {'values': 'b'}}")).ok().at(path));
  }

  @Test
  public void theFragmentsOfAPageAreItsTextWithoutMarkup() {
    assertEquals(
        Http.json("{'page': ['The <em>ferry &amp; the</em> pier']}"),
        highlight("{'match': {'page': 'ferry & the'}}", "'fields': {'page': {}}"));
    assertEquals("", index.ids("{'sieve': {'page': 'title'}}"));
  }
}
