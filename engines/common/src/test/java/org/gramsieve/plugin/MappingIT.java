package org.gramsieve.plugin;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

public class MappingIT {
  private static final String DNA = "{'type': 'sieve', 'gram_size': 10, 'case_sensitive': true}";
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Index.create(
                "mapping",
                """
                {'dna': %s,
                 'words': {'type': 'sieve', 'analyzer': 'standard'},
                 'title': {'type': 'text', 'copy_to': 'all', 'fields': {'sieve': {'type': 'sieve'}}},
                 'note': {'type': 'keyword', 'copy_to': 'all'},
                 'all': {'type': 'sieve'},
                 'other_name': {'type': 'alias', 'path': 'all'},
                 'pages': {'properties': {'text': {'type': 'sieve'}}},
                 'comments': {'type': 'nested', 'include_in_parent': true,
                              'properties': {'text': {'type': 'sieve'}}}}\
                """
                    .formatted(DNA))
            .add(
                """
                [{'id': 'a', 'title': ['Bookshelf', 'Lantern'], 'note': 'harbour', 'words': 'Hello, World!'},
                 {'id': 'b', 'title': 'Lighthouse', 'dna': 'ACGTACGTTTGACCA'},
                 {'id': 'c', 'pages': [{'text': 'first page'}, {'text': ['second page', 12345]}]},
                 {'id': 'd', 'comments': [{'text': 'red apple'}, {'text': ['green pear', 'plum']}]},
                 {'id': 'e', 'comments': [{'text': 'red pear'}]}]\
                """);
  }

  private static JsonNode highlighted(String field, String text) {
    return index
        .hits(
            "{'query': {'sieve': {'%s': '%s'}}, 'highlight': {'fields': {'%s': {}}}}"
                .formatted(field, text, field))
        .at("/0/highlight/" + field);
  }

  @Test
  public void theMappingReadsBackAsItWasGiven() {
    JsonNode fields = index.node().get("/mapping/_mapping").at("/mapping/mappings/properties");
    assertEquals(Http.json(DNA), fields.get("dna"));
    assertEquals(Http.json("{'type': 'sieve'}"), fields.get("all"));
    assertEquals(Http.json("{'type': 'sieve', 'analyzer': 'standard'}"), fields.get("words"));
    index.node().get("/mapping/_mapping/field/*?include_defaults=true");
    JsonNode told = index.node().get("/mapping/_field_caps?fields=*").at("/fields/dna/text");
    assertTrue(told.toString(), told.path("searchable").asBoolean());
    assertEquals(told.toString(), "false", told.path("aggregatable").asText());
  }

  @Test
  public void settingsTakeEffect() {
    assertEquals("b", index.ids("{'sieve': {'dna': 'CGTTTGA'}}"));
    assertEquals("", index.ids("{'sieve': {'dna': 'cgtttga'}}"));
    assertEquals(Http.json("['Hel<em>lo, Wor</em>ld!']"), highlighted("words", "lo wor"));
  }

  @Test
  public void valuesComeFromMultiFieldsCopiesAndObjects() {
    assertEquals(Http.json("['L<em>ante</em>rn']"), highlighted("title.sieve", "ante"));
    assertEquals(Http.json("['h<em>arbo</em>ur']"), highlighted("all", "arbo"));
    assertEquals(Http.json("['Lig<em>hth</em>ouse']"), highlighted("all", "hth"));
    assertEquals(Http.json("['Boo<em>ksh</em>elf']"), highlighted("other_name", "ksh"));
    assertEquals(Http.json("['1<em>234</em>5']"), highlighted("pages.text", "234"));
    assertEquals("", index.ids("{'sieve': {'pages.text': 'page second'}}"));
    JsonNode fetched = index.hits("{'query': {'ids': {'values': 'c'}}, 'fields': ['*']}");
    assertEquals(
        List.of("first page", "second page", "12345"),
        Http.strings(fetched.at("/0/fields/pages.text")));
  }

  @Test
  public void nestedDocumentsMatchOneByOne() {
    String both =
        "{'sieve': {'comments.text': {'keywords': ['red', 'pear'], 'minimum_matches': 2}}}";
    assertEquals("e", index.ids("{'nested': {'path': 'comments', 'query': " + both + "}}"));
    assertEquals("d e", index.ids(both));
    JsonNode hits =
        index.hits(
            """
            {'query': {'nested': {'path': 'comments', 'query': {'sieve': {'comments.text': 'lum'}},
              'inner_hits': {'highlight': {'fields': {
                'comments.text': {'options': {'occurrences': true}}}}}}}}\
            """);
    JsonNode inner = hits.at("/0/inner_hits/comments/hits/hits/0");
    assertEquals(Http.json("['p<em>lum</em>']"), inner.at("/highlight/comments.text"));
    assertEquals(1, inner.at("/fields/comments.text.occurrences/0/value").asInt());
  }

  @Test
  public void documentsCanBeUpdatedDeletedAndMerged() throws Exception {
    Index changing = Index.create("changing", "{'body': {'type': 'sieve'}}");
    String longText = "filler text ".repeat(5_000);
    changing.add("[{'id': 'a', 'body': 'old'}, {'id': 'b', 'body': 'needle'}, {'id': 'c'}]");
    changing.add("[{'id': 'd', 'body': '" + longText + "needle'}]");
    Http node = changing.node();
    node.post("/changing/_update/a", "{'doc': {'body': ['new', 'neadle']}}").ok();
    node.send("DELETE", "/changing/_doc/b", "application/json", "").join().ok();
    node.send("POST", "/changing/_forcemerge?max_num_segments=1", "application/json", "")
        .join()
        .ok();
    node.get("/changing/_refresh");
    assertEquals("a d", changing.ids("{'sieve': {'body': {'query': 'needle', 'max_edits': 1}}}"));
    assertEquals("", changing.ids("{'sieve': {'body': 'old'}}"));
  }

  @Test
  public void aDynamicTemplateMayMapAnArray() {
    String templates = "[{'sieves': {'match': 'new_*', 'mapping': {'type': 'sieve'}}}]";
    index.node().put("/mapping/_mapping", "{'dynamic_templates': " + templates + "}").ok();
    index.add("[{'id': 'f', 'new_field': ['first', 'second']}]");
    assertEquals(Http.json("['se<em>con</em>d']"), highlighted("new_field", "con"));
  }

  @Test
  public void aStoredFieldIsHighlightedWithoutASource() {
    Http node = index.node();
    node.put(
            "/sourceless",
            """
            {'settings': {'number_of_replicas': 0}, 'mappings': {'_source': {'enabled': false},
              'properties': {'body': {'type': 'sieve', 'store': true}}}}\
            """)
        .ok();
    JsonNode hits =
        new Index(node, "sourceless")
            .add("[{'id': 'a', 'body': ['one', 'bookshelf']}]")
            .hits("{'query': {'sieve': {'body': 'ksh'}}, 'highlight': {'fields': {'body': {}}}}");
    assertEquals(Http.json("['boo<em>ksh</em>elf']"), hits.at("/0/highlight/body"));
    JsonNode top =
        new Index(node, "sourceless")
            .add("[{'id': 'b', 'body': '" + "filler text ".repeat(90_000) + "'}]")
            .trySearch(
                """
                {'size': 0, 'query': {'ids': {'values': 'b'}}, 'aggs': {'top': {'top_hits':
                  {'_source': false, 'highlight': {'fields': {'body': {'type': 'sieve', 'no_match_size': 3}}}}}}}\
                """)
            .ok();
    assertEquals(Http.json("{'body': ['filler']}"), top.findValue("highlight"));
  }

  @Test
  public void badMappingsAndValuesAreRefused() {
    Http node = index.node();
    String field = "{'properties': {'%s': {'type': 'sieve', %s}}}";
    String path = "/mapping/_mapping";
    node.put(path, field.formatted("x", "'gram_size': 0")).assertFails(400, "gram");
    node.put(path, field.formatted("x", "'grams': 4")).assertFails(400, "[grams]");
    node.put(path, field.formatted("x", "'analyzer': 'none'")).assertFails(400, "[none]");
    node.put(path, field.formatted("x", "'analyzer': 'standard', 'case_sensitive': true"))
        .assertFails(400, "analyzer");
    node.put(path, field.formatted("all", "'gram_size': 5")).assertFails(400, "[gram_size]");
    node.put(path, field.formatted("all", "'analyzer': 'simple'")).assertFails(400, "[analyzer]");
    node.put(path, field.formatted("x", "'normalizer': 'none'")).assertFails(400, "[none]");
    node.put(path, field.formatted("x", "'normalizer': 'lowercase', 'analyzer': 'simple'"))
        .assertFails(400, "not both");
    node.put(path, field.formatted("x", "'ignore_above': -1")).assertFails(400, "[ignore_above]");
    node.put(path, field.formatted("x", "'folding_version': 3")).assertFails(400, "version");
    node.put(path, field.formatted("x", "'folding_version': 1, 'ignore_separators': true"))
        .assertFails(400, "version 2");
    node.put(path, field.formatted("all", "'folding_version': 2"))
        .assertFails(400, "[folding_version]");
    node.put("/mapping/_doc/x", "{'dna': {'an': 'object'}}").assertFails(400, "[dna]");
    assertTrue(node.put(path, field.formatted("all", "'meta': {}")).ok().has("acknowledged"));
  }

  @Test
  public void theParametersOfAKeywordFieldHold() throws Exception {
    String properties =
        """
        {'filled': {'type': 'sieve', 'null_value': 'Unknown'},
         'brief': {'type': 'sieve', 'ignore_above': 8},
         'lower': {'type': 'sieve', 'normalizer': 'lowercase'},
         'unsearched': {'type': 'sieve', 'index': false}}\
        """;
    Index like =
        Index.create("like-keyword", properties)
            .add(
                """
                [{'id': 'a', 'filled': null, 'brief': 'much too long', 'lower': 'Two  Spaces'},
                 {'id': 'b', 'filled': ['x', null], 'brief': ['a longer one', 'long']},
                 {'id': 'c', 'filled': [], 'unsearched': 'long'}]\
                """);
    JsonNode mapped = like.node().get("/like-keyword/_mapping").findValue("properties");
    Http.json(properties)
        .properties()
        .forEach(p -> assertEquals(p.getValue(), mapped.get(p.getKey())));
    assertEquals("a b", like.ids("{'term': {'filled': 'unknown'}}"));
    assertEquals(
        Http.json("{'filled': ['Un<em>know</em>n']}"),
        like.highlight("{'match': {'filled': 'know'}}", "'fields': {'filled': {}}"));
    assertEquals("b", like.ids("{'exists': {'field': 'brief'}}"));
    assertEquals(
        Http.json("{'brief': ['<em>long</em>']}"),
        like.highlight("{'match': {'brief': 'long'}}", "'fields': {'brief': {}}"));
    assertEquals("a", like.ids("{'wildcard': {'lower': 'TWO  s*'}}"));
    assertEquals("", like.ids("{'term': {'lower': 'two spaces'}}"));
    like.tryQuery("{'sieve': {'unsearched': 'long'}}").assertFails(400, "not indexed");
    like.tryQuery("{'match': {'unsearched': 'long'}}").assertFails(400, "not indexed");
    assertEquals("b", like.ids("{'query_string': {'query': 'long'}}"));
    assertEquals("b", like.ids("{'sieve': {'*': 'long'}}"));
  }
}
