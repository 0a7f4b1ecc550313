package org.gramsieve.engines;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** One scanned text in two formats, whose second page has a word broken over two lines. */
public final class Scans {
  public static final String ALTO =
      """
      <alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout>
      <Page><TextLine><String CONTENT="R&amp;D" HPOS="1" VPOS="2" WIDTH="3" HEIGHT="4"/></TextLine></Page>
      <Page><TextLine><String CONTENT="their" HPOS="10" VPOS="20" WIDTH="30" HEIGHT="10"/><SP/>
      <String CONTENT="pas" HPOS="50" VPOS="20" WIDTH="25" HEIGHT="10"/><HYP CONTENT="-"/></TextLine>
      <TextLine><String CONTENT="sionate" HPOS="10" VPOS="40" WIDTH="45" HEIGHT="10"/></TextLine></Page>
      </Layout></alto>\
      """;

  public static final String HOCR =
      """
      <html><body><div class="ocr_page"><span class="ocr_line">\
      <span class="ocrx_word" title="bbox 1 2 4 6">R&amp;D</span></span></div>
      <div class="ocr_page"><span class="ocr_line"><span class="ocrx_word" title="bbox 10 20 40 30">their</span>\
      <span class="ocrx_word" title="bbox 50 20 75 30">pas-</span></span>
      <span class="ocr_line"><span class="ocrx_word" title="bbox 10 40 55 50">sionate</span></span></div></body></html>\
      """;

  /** The boxes of the word "passionate". */
  public static final JsonNode BOXES =
      Http.json(
          """
          [{'page': 2, 'x': 50.0, 'y': 20.0, 'width': 25.0, 'height': 10.0},
           {'page': 2, 'x': 10.0, 'y': 40.0, 'width': 45.0, 'height': 10.0}]\
          """);

  /** A JSON array of the two, and of the same words as plain text. */
  public static final JsonNode VALUES =
      Http.JSON.valueToTree(List.of(ALTO, HOCR, "their pas-\nsionate"));

  private Scans() {}

  /** Checks the occurrences of "passionate" in {@link #VALUES}. */
  public static void checkRows(JsonNode rows) {
    assertEquals(rows.toString(), List.of(BOXES, BOXES), rows.findValues("boxes"));
    assertEquals(
        List.of("passionate", "passionate", "passionate"),
        rows.findValuesAsText("text").stream().map(text -> text.replaceAll("[-\\s]", "")).toList());
    assertEquals(ALTO.indexOf("pas\""), rows.at("/0/start").asInt());
  }

  /** Checks a snippet of the whole text, which must be what a reader sees, escaped. */
  public static void checkSnippet(String snippet, boolean isMarked) {
    assertEquals(
        isMarked ? "R&amp;Dtheir<em>passionate</em>" : "R&amp;Dtheirpassionate",
        snippet.replaceAll("[-\\s]", ""));
  }
}
