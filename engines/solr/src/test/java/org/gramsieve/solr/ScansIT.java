package org.gramsieve.solr;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.gramsieve.engines.Http;
import org.gramsieve.engines.Scans;
import org.junit.BeforeClass;
import org.junit.Test;

/** OCR fields, and queries whose parts stand near each other. */
public class ScansIT {
  private static final String ALL = "q={!sieve f=body all=$a all=$b within=10}";

  private static Index index;

  @BeforeClass
  public static void addDocuments() throws Exception {
    String fields =
        """
        <fieldType name='lean_ocr' class='org.gramsieve.solr.SieveFieldType' ocr='true' lean='true'/>
        <field name='lean' type='lean_ocr' multiValued='true'/>
        <field name='raw' type='string' indexed='false' docValues='false' multiValued='true'/>
        <copyField source='raw' dest='page_ocr'/><copyField source='raw' dest='lean'/>\
        """;
    index =
        Cloud.shared()
            .createWith("scans", fields, 2, 1)
            .add(
                "[{'id': 'a', 'raw': "
                    + Scans.VALUES
                    + "}, {'id': 'b', 'body': 'Greta sails from Dovor'}]");
    Cloud.shared().uploadList("scans", "places", "Dover\tp1\n");
  }

  @Test
  public void occurrencesHaveBoxesAndSnippetsAreWhatAReaderSees() {
    for (String searched : List.of("page_ocr", "lean")) {
      for (String marked : List.of(searched, "raw")) {
        JsonNode hit =
            index
                .select(
                    "q=" + searched + ":passionate",
                    "hl=true",
                    "hl.fl=" + marked,
                    "hl.occurrences=true",
                    "hl.snippets=3")
                .at("/highlighting/a");
        Scans.checkRows(hit.get(marked + ".occurrences"));
        Scans.checkSnippet(hit.at("/" + marked + "/0").asText(), true);
        Scans.checkSnippet(hit.at("/" + marked + "/1").asText(), true);
      }
    }
  }

  @Test
  public void aSummaryHoldsNoMarkup() {
    JsonNode answer = index.select("q=id:a", "hl=true", "hl.fl=page_ocr", "hl.defaultSummary=true");
    Scans.checkSnippet(answer.at("/highlighting/a/page_ocr/0").asText(), false);
  }

  @Test
  public void aFileThatCannotBeReadIsRefusedWithItsPlace() {
    String cut = Scans.ALTO.substring(0, Scans.ALTO.indexOf("their"));
    index
        .tryAdd(Http.JSON.valueToTree(List.of(Map.of("id", "c", "page_ocr", cut))))
        .assertFails(400, "line 3");
  }

  @Test
  public void aPartIsATextWithLocalParametersOfItsOwn() {
    JsonNode hit =
        index
            .select(
                ALL,
                "a={!sieve keywords.list=places k=1}",
                "b=sails",
                "hl=true",
                "hl.occurrences=true")
            .at("/highlighting/b");
    assertEquals("Greta <em>sails</em> from <em>Dovor</em>", hit.at("/body/0").asText());
    assertEquals("[[\"p1\"]]", hit.findValues("ids").toString());
    assertEquals("", index.ids(ALL, "a={!sieve k=1}Dover", "b=Greta"));
    assertEquals(
        "b", index.ids(ALL, "a={!sieve all=from all=sails within=1}", "b={!k=1 v=$c}", "c=Grete"));
    assertEquals("", index.ids(ALL.replace("}", " in_order=true}"), "a=sails", "b=Greta"));
  }

  @Test
  public void aBadPartIsRefused() {
    Map.of(
            "{!sieve f=title}x",
            "takes no f",
            "{!lucene}x",
            "takes no type",
            "{!sieve k=65}" + "x".repeat(99),
            "max_edits",
            "{!sieve k=1",
            "cannot be read",
            "{!sieve all=$a all=$a}",
            "refers to itself",
            "{!sieve keywords.json='[1,'}",
            "not valid JSON",
            "{!sieve keywords.json=$deep}",
            "is nested over")
        .forEach(
            (part, cause) ->
                index
                    .trySelect(ALL, "a=" + part, "b=sails", "deep=" + "[".repeat(50_000))
                    .assertFails(400, cause));
  }
}
