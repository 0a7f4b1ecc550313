package org.gramsieve.analysis.ocr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Box;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.SieveRequest;
import org.gramsieve.VisibleText;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.highlight.Snippet;
import org.gramsieve.search.Occurrence;
import org.junit.Test;

public class OcrTextTest extends LuceneTestCase {
  private static final SieveField PAGE = SieveField.builder("page").ocr().build();

  private static String text(String file) {
    return PAGE.visibleText(file).text();
  }

  private static List<Box> boxes(String file, String pattern) {
    return PAGE.visibleText(file).boxes(PAGE.contains(pattern).find(file).get(0));
  }

  private static String refusal(String file) {
    return expectThrows(IllegalArgumentException.class, () -> PAGE.addTo(new Document(), file))
        .getMessage();
  }

  private static RandomScan randomScan() {
    List<String> texts = new ArrayList<>();
    for (int i = random().nextInt(30); i >= 0; i--) {
      StringBuilder word = new StringBuilder();
      random()
          .ints(1 + random().nextInt(6), 0, 14)
          .forEach(c -> word.append("abcdeFGéß&<'\"7".charAt(c)));
      texts.add(word + "." + i);
    }
    return new RandomScan(random(), texts);
  }

  @Test
  public void eachRunOfWordsIsFoundWithItsOwnBoxes() {
    for (int round = 0; round < 300; round++) {
      RandomScan scan = randomScan();
      String file = scan.file();
      VisibleText seen = PAGE.visibleText(file);
      List<String> texts = scan.words.stream().map(RandomScan.Word::text).toList();
      assertEquals(file, PAGE.foldPattern(String.join(" ", texts)), PAGE.fold(file));
      for (int from = 0; from + 3 <= texts.size(); from++) {
        String run = String.join(" ", texts.subList(from, from + 3));
        Occurrence found = PAGE.contains(run).find(file).get(0);
        assertEquals(file, PAGE.foldPattern(run), PAGE.foldPattern(seen.text(found)));
        assertEquals(
            file,
            scan.words.subList(from, from + 3).stream().flatMap(w -> w.boxes().stream()).toList(),
            seen.boxes(found));
      }
    }
  }

  @Test
  public void anIndexGivesTheSameOffsets() throws IOException {
    String[] files = new String[30];
    for (int i = 0; i < files.length; i++) {
      files[i] = randomScan().file();
    }
    try (Indexed index = Indexed.of(PAGE, files)) {
      index.assertAgreesWithFind(PAGE.contains("a"));
      index.assertAgreesWithFind(PAGE.approximate(".3 ab", 1));
    }
  }

  @Test
  public void onlyTheWordsThatAnOccurrenceTouchesHaveBoxes() {
    String file =
        """
        <alto><String CONTENT="one" HPOS="1" VPOS="2" WIDTH="3" HEIGHT="4"/>
        <String CONTENT="two" HPOS="5,5" VPOS="6" WIDTH="-2.2" HEIGHT="8e1"/>
        <String CONTENT="three" HPOS=""/></alto>""";
    assertEquals(List.of(new Box(1, 1, 2, 3, 4)), boxes(file, "e "));
    assertEquals(List.of(new Box(1, 3.3, 6, 2.2, 80)), boxes(file, " two th"));
    assertEquals(List.of(), boxes(file, "three"));
    assertEquals("[page 1, 0.0 by 0.0, image null]", PAGE.visibleText(file).pages().toString());
    expectThrows(IllegalArgumentException.class, () -> PAGE.visibleText("ab").boxes(1, 3));
  }

  @Test
  public void theWholeWordSaysHowItsHalvesAreSpelt() {
    String halves =
        """
        <alto><TextLine><String CONTENT="%s" SUBS_TYPE="HypPart1" SUBS_CONTENT="%s"/><HYP/></TextLine>
        <TextLine><String CONTENT="%s" SUBS_TYPE="HypPart2"/></TextLine></alto>""";
    assertEquals("Zucker,", text(halves.formatted("Zuk", "Zucker", "ker,")));
    assertEquals("(Zeitung)", text(halves.formatted("(Zei-", "Zeitung", "tung)")));
    assertEquals("240-man", text(halves.formatted("240", "240-man", "man")));
    assertEquals("abcd", text(halves.formatted("ab", "other", "cd")));
    assertEquals("last-", text(halves.formatted("last", "lasting", "")));
  }

  @Test
  public void readsLinesWithoutWordsAndWordsOfSingleLetters() {
    String file =
        """
        <html><script>if (a<b) x = "<p>"</script><div class=ocr_page title='image "a;b.png"; bbox 0 0 90 80'>
        <span class=ocr_line title="bbox 1 2 30 9">whole
        line</span><span class=ocr_header title="bbox 0 0 90 80">
        <span class=ocrx_word title="bbox 0.1 0 0.3 1"> <span class=ocrx_cinfo>o</span>
        <span class=ocrx_cinfo>k</span><span id=lstm_choices_1><span id=choice_1>x</span></span></span>
        loose</span></div>""";
    assertEquals("whole line\nok loose", text(file));
    assertEquals(
        List.of(new Box(1, 1, 2, 29, 7), new Box(1, 0.1, 0, 0.2, 1)), boxes(file, "e line ok lo"));
    assertEquals(
        "[page 1, 90.0 by 80.0, image a;b.png]", PAGE.visibleText(file).pages().toString());
  }

  @Test
  public void takesBrokenReferencesAndStrayBracketsForText() {
    assertEquals(
        "😀😀 &#x110000; &#; &;", text("<html>&#x1F600;&#55357;&#56832;&nbsp;&#x110000; &#; &;"));
    assertEquals(
        "3&72 a<b &no; <> ’ &lt;",
        text("<html><p>3&72 <i>a<b</i> &no; <> &#146;</u> <![CDATA[&lt;]]>"));
    assertEquals(
        "\" it\"s a>b",
        text(
            "<alto><String CONTENT=\"\"\"/><String CONTENT=\"it\"s\"/><String CONTENT='a>b'/></alto>"));
  }

  @Test
  public void expandsNoEntityOfTheDocumentsOwn() {
    String type =
        "<!DOCTYPE x [<!ENTITY own \"<String CONTENT='no'/>\"> <!ENTITY far SYSTEM 'far.txt'>]>";
    assertEquals("&own; &far;", text(type + "<alto><String CONTENT='&own; &far;'/></alto>"));
    assertEquals("&own;", text("<!DOCTYPE html [<!ENTITY own 'no'>]><html>&own;</html>"));
  }

  @Test
  public void aPageEndsALineAfterItsLastWord() {
    String page = "<Page><String CONTENT='a-'/><String CONTENT='b'/></Page>";
    assertEquals("a- b\na- b", text("<alto>" + page + page + "</alto>"));
  }

  @Test
  public void otherTextIsPlain() {
    for (String file : List.of("", "pas-\nsionate &amp; <b>", "<unclear> a <b")) {
      assertEquals(file, text(file));
      assertEquals(PAGE.foldPattern(file), PAGE.fold(file));
    }
    assertEquals(List.of(), boxes("pas-\nsionate", "passion"));
  }

  @Test
  public void anUnreadableFileIsRefusedWithThePlace() {
    Map.of(
            "<alto>\n  <String CONTENT='a",
                "line 2, column 3: the tag that starts there never ends",
            "\n<alto><String CONTENT='a'/>",
                "line 2, column 1: the element that starts there never",
            "<html>\r\n<p class='ocr_line'>a",
                "line 2, column 1: the element that starts there never",
            "<alto><!-- a </alto>", "line 1, column 7: the comment",
            "<alto><String CONTENT='a' HPOS='NaN'/></alto>",
                "column 7: HPOS has \"NaN\" for a number",
            "<alto><String CONTENT='a HPOS='1'/></alto>", "column 23: the quote that opens",
            "<alto><String CONTENT='a' <SP/></alto>", "column 7: this tag is not closed",
            "<p class='ocr_line' title='bbox 1 2 3'>a</p>", "column 1: a bbox needs four numbers",
            "<?xml version='1.0'?><PcGts/>", "neither ALTO nor hOCR")
        .forEach((file, part) -> assertTrue(refusal(file), refusal(file).contains(part)));
  }

  @Test
  public void awkwardFilesTakeLinearTime() {
    int many = 99_000;
    assertTrue(refusal("<html>" + "<b>".repeat(2 * many)).contains("elements are open"));
    assertEquals("", text("<html>" + "<b>".repeat(many) + "</i>".repeat(many)));
    assertEquals(3 * many + 1, text("<html>" + "<a ".repeat(many) + "<<p>").length());
    assertEquals(2L * many, text("<html>" + "&a".repeat(many)).length());
    assertTrue(refusal("<html>" + "<a y=\"<a \" ".repeat(many)).contains("line 1"));
    assertEquals(8L * many, text("<String ".repeat(many)).length());
  }

  @Test
  public void marksAndSnippetsAreTheRecognisedText() {
    String file =
        "<alto><String CONTENT='&lt;a'/><String CONTENT='pas'/><HYP/><String CONTENT='sion'/></alto>";
    SieveHighlighter marker = SieveHighlighter.of(PAGE).withoutEscaping();
    assertEquals("&lt;a p<mark>as-\nsi</mark>on", marker.mark(PAGE.contains("assi"), file));
    Snippet snippet = marker.snippets(PAGE.contains("assi"), file).get(0);
    assertEquals("&lt;a p<mark>as- si</mark>on", snippet.text());
    assertEquals(file.indexOf("as'"), snippet.marks().get(0).start());
    expectThrows(IllegalArgumentException.class, () -> PAGE.contains("a").replace(file, o -> "b"));
  }

  @Test
  public void theTextOfHtmlHasALineForEachBlock() {
    SieveField html = SieveField.builder("f").html().build();
    String page = "<p>one\n <b>tw</b>o </p> <p>caf&eacute;";
    VisibleText seen = html.visibleText(page);
    assertEquals("\none two\ncafé", seen.text());
    assertEquals("wo\ncafé", seen.text(html.contains("wo café").find(page).get(0)));
    assertEquals(page, SieveField.of("f").visibleText(page).text());
  }

  @Test
  public void hasItsOwnSignatureAndRefusesWhatItCannotHonour() {
    assertEquals(
        PAGE, SieveRequest.field("page", Map.of("ocr", true, "ignore_hyphens", true)).build());
    assertTrue(PAGE.toString(), PAGE.toString().endsWith("version 2, ignoring hyphens, OCR)"));
    expectThrows(IllegalArgumentException.class, SieveField.builder("f").ocr().html()::build);
    expectThrows(IllegalArgumentException.class, SieveField.builder("f").ocr().onTerms()::build);
    expectThrows(
        IllegalArgumentException.class, SieveField.builder("f").ocr().foldingVersion(1)::build);
  }
}
