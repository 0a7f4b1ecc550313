package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gramsieve.engines.Http;
import org.junit.BeforeClass;
import org.junit.Test;

public class HighlightIT {
  private static final String FILLER = "Nothing stands in this sentence. ";
  private static final String SHELF = "q={!sieve f=body}ksh";
  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    index =
        Cloud.shared()
            .create("highlight", 2, 1)
            .add(
                """
                [{'id': 'a', 'title': 'A long day in the workshop', 'body': '<b>bookshelf</b> & lamp'},
                 {'id': 'b', 'body': 'A neadle first. %sThen a nedle. %sThe needle last.'},
                 {'id': 'c', 'title': 'Tides', 'body': ['low water', 'a <high> tide', 'slack']},
                 {'id': 'p', 'title': 'folder', 'body': 'harbour notes',
                  '_childDocuments_': [{'id': 'p1', 'body': 'the harbour wall'}]}]\
                """
                    .formatted(FILLER.repeat(20), FILLER.repeat(4_000)));
  }

  private static JsonNode highlight(String... parameters) {
    String[] all =
        Stream.concat(Stream.of("hl=true", "fl=id"), Stream.of(parameters)).toArray(String[]::new);
    return index.select(all).get("highlighting").elements().next();
  }

  @Test
  public void tagsAndTheEncoderApply() {
    assertEquals(Http.json("{'body': ['<b>boo<em>ksh</em>elf</b> & lamp']}"), highlight(SHELF));
    assertEquals(
        Http.json("{'body': ['&lt;b&gt;boo[ksh]elf&lt;/b&gt; &amp; lamp']}"),
        highlight(SHELF, "hl.encoder=html", "hl.tag.pre=[", "f.body.hl.simple.post=]"));
  }

  @Test
  public void theWildcardsOfTheStandardParsersAreMarked() {
    for (String query : List.of("q=body:ksh*", "q=body:k?h", "q={!edismax}body:k*sh -body:z?z")) {
      assertEquals(
          query,
          Http.json("{'body': ['<b>boo<em>ksh</em>elf</b> & lamp']}"),
          highlight(query, "hl.fl=body", "fq=id:a"));
    }
  }

  @Test
  public void theClosestSnippetsAreKeptHoweverLateTheyStand() {
    String query = "q={!sieve f=body k=1}needle";
    List<String> one = Http.strings(highlight(query, "hl.fragsize=40").get("body"));
    assertEquals(one.toString(), 1, one.size());
    assertTrue(one.toString(), one.get(0).contains("The <em>needle</em> last."));
    List<String> all = Http.strings(highlight(query, "hl.snippets=5").get("body"));
    assertEquals(all.toString(), 3, all.size());
    assertTrue(all.toString(), all.get(0).contains("<em>neadle</em>"));
  }

  @Test
  public void eachFieldGetsItsOwnMarksByEveryMethod() {
    for (String method : List.of("unified", "original")) {
      assertEquals(
          Http.json(
              """
              {'title': ['A long <em>day</em> in the workshop'],
               'body': ['<b>bookshelf</b> & l<em>amp</em>']}\
              """),
          highlight(
              "q=+title:day +body:amp -body:zzz", "hl.fl=*", "hl.fl=title", "hl.method=" + method));
    }
  }

  @Test
  public void theSourceOfACopyIsMarkedUnlessTheFieldMustMatch() {
    String query = "q={!sieve f=everything}orks";
    assertEquals(
        Http.json("{'title': ['A long day in the w<em>orks</em>hop']}"),
        highlight(query, "hl.fl=title,body"));
    assertEquals(Http.json("{}"), highlight(query, "hl.fl=title", "hl.requireFieldMatch=true"));
  }

  @Test
  public void aTextFieldKeepsBothKindsOfMark() {
    for (String method : List.of("unified", "original", "fastVector")) {
      assertEquals(
          Http.json("{'title': ['A <em>long</em> <em>day in</em> the w<em>orks</em>hop']}"),
          highlight(
              "q=title:\"long day\" everything:orks everything:\"y in\" title:\"the long\"",
              "fq=id:a",
              "hl.fl=title",
              "hl.method=" + method));
    }
  }

  @Test
  public void queriesInsideJoinsAndFunctionsAreMarked() {
    for (String query :
        List.of(
            "q={!parent which='*:* -id:p1'}+id:p1 +body:arbo",
            "q={!frange l=0.5}query({!sieve f=body v=arbo})",
            "q={!boost b=2}body:arbo")) {
      assertEquals(
          query,
          Http.json("{'body': ['h<em>arbo</em>ur notes']}"),
          highlight(query, "fq=id:p", "hl.fl=body,title"));
    }
    assertEquals(
        Http.json("{}"),
        highlight("q={!frange l=1}sum(0,query({!sieve f=body v=arbo}))", "fq=id:p", "hl.fl=*"));
  }

  @Test
  public void aSieveFieldWithoutMarksGetsItsSummaryOrItsAlternate() {
    assertEquals(Http.json("{}"), highlight("q=id:c body:zzz", "hl.fl=body"));
    assertEquals(
        Http.json("{'body': ['low water']}"),
        highlight("q=id:c body:zzz", "hl.fl=body", "hl.defaultSummary=true"));
    Map.of("q=id:c body:zzz", "Tides", "q=+id:c +everything:ides", "T<em>ides</em>")
        .forEach(
            (query, alternate) ->
                assertEquals(
                    Http.json("{'body': ['" + alternate + "']}"),
                    highlight(
                        query, "hl.fl=body", "hl.method=original", "hl.alternateField=title")));
  }

  @Test
  public void preserveMultiKeepsEveryValueInItsPlace() {
    assertEquals(
        Http.json("{'body': ['low water', 'a &lt;h<em>igh</em>&gt; tide', 'slack']}"),
        highlight(
            "q=+id:c +body:igh",
            "hl.fl=body",
            "hl.method=original",
            "hl.preserveMulti=true",
            "hl.encoder=html"));
  }

  @Test
  public void queryFieldPatternPicksTheQueriesThatMark() {
    assertEquals(
        Http.json("{'title': ['T<em>id</em>es']}"),
        highlight("q=+id:c +everything:id body:es", "hl.fl=title", "hl.queryFieldPattern=every*"));
  }

  @Test
  public void aHighlightQueryMayDifferFromTheQuery() {
    assertEquals(
        Http.json("{'body': ['<b>bookshelf</b> & <em>lamp</em>']}"),
        highlight("q=id:a", "hl.q={!sieve k=1}lump", "hl.fl=body"));
  }
}
