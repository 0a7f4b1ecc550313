package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.junit.BeforeClass;
import org.junit.Test;

public class BuiltInQueriesIT {
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "built-in",
                """
                {'text': {'type': 'keyword', 'fields': {
                  'raw': {'type': 'sieve', 'analyzer': 'keyword'},
                  'folded': {'type': 'sieve'}}}}\
                """)
            .add(
                """
                [{'id': 'a', 'text': 'Quarterly Report'}, {'id': 'b', 'text': 'quarterly report'},
                 {'id': 'c', 'text': ['the quarterly report is late', 'report']},
                 {'id': 'd', 'text': 'reprot'}, {'id': 'e', 'text': ''}, {'id': 'f'},
                 {'id': 'g', 'text': 'a*b?c@d.e'}, {'id': 'h', 'text': 'two  spaces'},
                 {'id': 'i', 'text': 'deport'}, {'id': 'j', 'text': [null]},
                 {'id': 'k', 'text': ' padded '}]\
                """);
  }

  @Test
  public void termLevelQueriesFindWhatTheyFindOnAKeywordField() {
    for (String query :
        List.of(
            "{'term': {FIELD: 'quarterly report'}}",
            "{'term': {FIELD: 'report'}}",
            "{'term': {FIELD: ''}}",
            "{'term': {FIELD: 'two  spaces'}}",
            "{'term': {FIELD: ' padded '}}",
            "{'term': {FIELD: 'a*b?c@d.e'}}",
            "{'term': {FIELD: {'value': 'QUARTERLY report', 'case_insensitive': true}}}",
            "{'term': {FIELD: {'value': 'A*B?C@D.E', 'case_insensitive': true}}}",
            "{'terms': {FIELD: ['report', 'Quarterly Report', 'quarterly', '']}}",
            "{'prefix': {FIELD: 'quart'}}",
            "{'prefix': {FIELD: 'a*'}}",
            "{'prefix': {FIELD: ''}}",
            "{'prefix': {FIELD: {'value': 'QUART', 'case_insensitive': true}}}",
            "{'wildcard': {FIELD: '*report'}}",
            "{'wildcard': {FIELD: '*erly*'}}",
            "{'wildcard': {FIELD: '?eport'}}",
            "{'wildcard': {FIELD: '*'}}",
            "{'wildcard': {FIELD: '*\\\\?*'}}",
            "{'wildcard': {FIELD: {'value': 'q*REPORT', 'case_insensitive': true}}}",
            "{'regexp': {FIELD: 'rep(or|ro)t'}}",
            "{'regexp': {FIELD: '@port'}}",
            "{'regexp': {FIELD: {'value': '.*c@d.*', 'flags': 'NONE'}}}",
            "{'regexp': {FIELD: '\"a*b\"[?@]c.*'}}",
            "{'regexp': {FIELD: {'value': '[QX]UART[a-z]+ \"REPORT\"', 'case_insensitive': true}}}",
            "{'fuzzy': {FIELD: {'value': 'report', 'fuzziness': 1}}}",
            "{'fuzzy': {FIELD: {'value': 'report', 'fuzziness': 1, 'transpositions': false}}}",
            "{'fuzzy': {FIELD: {'value': 'report', 'prefix_length': 1}}}",
            "{'exists': {'field': FIELD}}")) {
      String expected = index.ids(query.replace("FIELD", "'text'"));
      assertNotEquals(query, "", expected);
      assertEquals(query, expected, index.ids(query.replace("FIELD", "'text.raw'")));
    }
  }

  @Test
  public void anEmptyValueIsFoundInItsOwnFieldAndIndexedWithoutAWarning() throws Exception {
    Index empty =
        Index.create("empty", "{'x': {'type': 'sieve'}, 'y': {'type': 'sieve'}}")
            .add("[{'id': 'a', 'x': '', 'y': '" + "long ".repeat(20_000) + "'}]")
            .add("[{'id': 'b', 'x': 'text', 'y': ['text', '']}]");
    assertEquals("a", empty.ids("{'term': {'x': ''}}"));
    assertEquals("b", empty.ids("{'term': {'y': ''}}"));
    for (int node = 0; node < Cluster.SIZE; node++) {
      String log = Cluster.shared().logged(node);
      assertTrue(log, log.contains("started") && !log.contains("no index mapper found"));
    }
  }

  @Test
  public void termLevelQueriesAreFoldedAsTheFieldIs() {
    assertEquals("a b", index.ids("{'term': {'text.folded': 'QUARTERLY   report'}}"));
    assertEquals("a b c", index.ids("{'wildcard': {'text.folded': '*REPORT'}}"));
    assertEquals("", index.ids("{'term': {'text.folded': 'quarterly'}}"));
  }

  @Test
  public void fullTextQueriesSearchInsideTheValue() {
    for (String query :
        List.of(
            "{'match': {'text.folded': 'terly REP'}}",
            "{'match': {'text.folded': {'query': 'terli rep', 'fuzziness': 1}}}",
            "{'match_phrase': {'text.folded': 'terly rep'}}",
            "{'match_phrase_prefix': {'text.folded': 'terly rep'}}",
            "{'match_bool_prefix': {'text.folded': 'terly rep'}}",
            "{'multi_match': {'query': 'terly rep', 'fields': ['text.*']}}",
            "{'multi_match': {'query': 'terly rep', 'fields': ['text.*'], 'type': 'cross_fields'}}",
            "{'query_string': {'query': 'terly'}}",
            "{'query_string': {'query': '/ter[a-z]y/', 'default_field': 'text.folded'}}",
            "{'query_string': {'query': 'text.folded:\"terly rep\"'}}",
            "{'query_string': {'query': 'text.folded:(terly AND epo)'}}",
            "{'query_string': {'query': 'text.folded:uarter*'}}",
            "{'query_string': {'query': 'text.folded:ter?y*port'}}",
            "{'query_string': {'query': 'text.folded:uartrely~1'}}",
            "{'simple_query_string': {'query': 'uarter*', 'fields': ['text.folded']}}")) {
      assertEquals(query, "a b c", index.ids(query));
    }
    assertEquals("", index.ids("{'match': {'text.folded': ''}}"));
  }

  @Test
  public void whatTheFieldCannotDoIsRefused() {
    index.tryQuery("{'regexp': {'text.raw': 'a.*&.*b'}}").assertFails(400, "the operator &");
    index.tryQuery("{'range': {'text.raw': {'gt': 'a'}}}").assertFails(400, "range queries");
    index.trySearch("{'sort': 'text.raw'}").assertFails(400, "not supported on field [text.raw]");
  }
}
