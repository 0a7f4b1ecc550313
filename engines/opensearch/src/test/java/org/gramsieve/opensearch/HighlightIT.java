package org.gramsieve.opensearch;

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
        Index.create("highlight", "{'body': {'type': 'sieve'}, 'title': {'type': 'text'}}")
            .add(
                """
                [{'id': 'a', 'title': 'A workshop', 'body': '<b>bookshelf</b> & lamp'},
                 {'id': 'b', 'body': 'A neadle first. %sThen a nedle. %sThe needle last.'}]\
                """
                    .formatted(FILLER.repeat(20), FILLER.repeat(40_000)));
  }

  private static JsonNode highlight(String query, String highlight) {
    return index
        .hits("{'_source': false, 'query': " + query + ", 'highlight': {" + highlight + "}}")
        .at("/0/highlight");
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
}
