package org.gramsieve.highlight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.FoldingOracle;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.analysis.fold.HtmlFolding;
import org.gramsieve.analysis.fold.OffsetsFormatTest;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.search.SieveQuery;
import org.junit.Test;

public class HtmlFieldTest extends LuceneTestCase {
  private static final SieveField PAGE = SieveField.builder("page").html().build();
  private static final SieveHighlighter RAW = SieveHighlighter.of(PAGE).withoutEscaping();

  /** Pieces of a page, each with what a reader sees of it. */
  private static final String[][] PIECES = {
    {"a", "a"},
    {"B", "B"},
    {"ß", "ß"},
    {"図", "図"},
    {"😀", "😀"},
    {"\u0301", "\u0301"},
    {" ", " "},
    {"\n", "\n"},
    {">", ">"},
    {"&lt;", "<"},
    {"&amp;", "&"},
    {"&eacute;", "é"},
    {"&nbsp;", " "},
    {"&shy;", "\u00ad"},
    {"&#x1F600;", "😀"},
    {"&#146;", "’"},
    {"&period;", "."},
    {"&NewLine;", "\n"},
    {"&Aopf;", "𝔸"},
    {"&ltimes;", "⋉"},
    {"<b>", ""},
    {"</b>", ""},
    {"<a href='a>b' title=\"a\">", ""},
    {"<wbr>", ""},
    {"<!-- a -->", ""},
    {"<p>", "\n"},
    {"</p>", "\n"},
    {"<br/>", "\n"},
    {"<script>a < b</script>", "\n"},
    {"<style>a{}</style>", "\n"}
  };

  @Test
  public void patternsArePlainText() throws IOException {
    assertFinds("a < b", "<p>a cat, a &lt; b</p>", 10, 18);
    assertFinds("List<String> of", "List&lt;String&gt; of", 0, 21);
    assertFinds("List<String> of", "a list of");
    assertFinds("&amp;", "R&amp;D, &amp;amp;", 9, 18);
  }

  @Test
  public void offsetsAreExactForEachCharacter() throws IOException {
    assertFinds("err", "<b>ferry</b>", 4, 7);
    assertFinds("ferry", "<b>ferry</b>", 3, 8);
    assertFinds("図書館", "<p>明日は<b>駅</b>の近くの図書館へ行きます。</p>", 18, 21);
    assertFinds("é", "<i>caf&eacute;</i>", 6, 14);
  }

  @Test
  public void readsAPageAsABrowserDoes() throws IOException {
    assertFinds("b and c", "if a < b and c > d", 7, 14);
    assertFinds("password", "pass<wbr>word", 0, 13);
    assertFinds("it's", "it&#146;s", 0, 9);
    assertFinds("onetwo", "<li>one</li><li>two</li>");
    assertFinds("ferry", "<a title=ferry><!-- ferry --><script>ferry</script></a>");
  }

  @Test
  public void knowsTheNamesThatCameAfterHtml4() throws IOException {
    assertFinds("ann@example.org", "ann&commat;example&period;org", 0, 29);
    assertFinds("Łódź", "<b>&Lstrok;&oacute;d&zacute;</b>", 3, 28);
    assertFinds("∳", "&CounterClockwiseContourIntegral;", 0, 33);
    assertFinds("f", "&fjlig;\u0301", 0, 8);
    assertFinds("&period;", "&amp;period; &period", 0, 12);
    assertEquals("a <mark>&fjlig;ord</mark>", RAW.mark(PAGE.contains("fjord"), "a &fjlig;ord"));
    assertEquals("a <mark>&fjlig;ord</mark>", RAW.mark(PAGE.contains("jord"), "a &fjlig;ord"));
  }

  @Test
  public void goesWithAnAnalyzer() {
    try (Analyzer standard = new StandardAnalyzer()) {
      SieveField field = SieveField.builder("page").html().analyzer("standard", standard).build();
      assertEquals(List.of(4, 19), offsets(field.contains("erry boat"), "<b>Ferry</b>,  boats "));
    }
  }

  @Test
  public void marksAreClosedAndOpenedAgainAroundTags() {
    assertEquals("<b><mark>ferry</mark></b>", RAW.mark(PAGE.contains("ferry"), "<b>ferry</b>"));
    assertEquals(
        "<b>r<mark>ed</mark></b><mark> </mark><i><mark>caf&eacute;</mark>s</i>",
        RAW.mark(PAGE.contains("ed café"), "<b>red</b> <i>caf&eacute;s</i>"));
    assertEquals(
        "<tr><td><mark>a</mark></td>\n <td><mark>b</mark></td></tr>",
        RAW.mark(PAGE.contains("a b"), "<tr><td>a</td>\n <td>b</td></tr>"));
    assertEquals(
        "&lt;b&gt;<mark>a</mark>&lt;/b&gt;",
        SieveHighlighter.of(PAGE).mark(PAGE.contains("a"), "<b>a</b>"));
  }

  @Test
  public void snippetsAreEscapedTextWithoutMarkup() {
    String page =
        "<p>One.</p>\n  <p><a href=\"/a/long/way\">Use &lt;script&gt;</a> on the <b>fer</b>ry.</p>";
    for (SieveHighlighter highlighter : List.of(RAW, SieveHighlighter.of(PAGE))) {
      Snippet snippet = highlighter.snippetSize(28).snippets(PAGE.contains("ferry"), page).get(0);
      assertEquals("Use &lt;script&gt; on the <mark>ferry</mark>.", snippet.text());
      assertEquals(page.indexOf("Use"), snippet.start());
      assertEquals(page.lastIndexOf("</p>"), snippet.end());
      assertEquals(page.indexOf("fer"), snippet.marks().get(0).start());
    }
  }

  @Test
  public void replacingAndRemovingKeepTheTagsInsideAnOccurrence() {
    SieveQuery query = PAGE.contains("ferry é");
    String page = "<p><b>a fer</b>ry</p><p>&eacute;s</p>";
    assertEquals("<p><b>a X</b></p><p>s</p>", query.replace(page, found -> "X"));
    assertEquals("<p><b>a </b></p><p>s</p>", query.removeAll(page));
  }

  @Test
  public void randomPagesFoldAsTheirTextDoes() throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(2000); round > 0; round--) {
      StringBuilder page = new StringBuilder();
      StringBuilder text = new StringBuilder();
      List<int[]> sources = new ArrayList<>();
      for (int n = random.nextInt(20); n > 0; n--) {
        String[] piece = PIECES[random.nextInt(PIECES.length)];
        int[] source = {page.length(), page.length() + piece[0].length()};
        piece[1].chars().forEach(c -> sources.add(source));
        page.append(piece[0]);
        text.append(piece[1]);
      }
      StandardFolding plain = FoldingOracle.randomFolding(random);
      List<Folded> expected =
          FoldingOracle.foldValue(text.toString(), plain).stream()
              .map(
                  c ->
                      new Folded(
                          c.codePoint(), sources.get(c.start())[0], sources.get(c.end() - 1)[1]))
              .toList();
      FoldedText folded = new HtmlFolding(plain).foldValue(page.toString());
      assertEquals(page.toString(), expected, FoldingOracle.list(folded));
      OffsetsFormatTest.assertSurvivesStoring(folded);

      String marked = RAW.tags("[", "]").mark(PAGE.wildcard("a*b"), page.toString());
      assertEquals(page.toString(), marked.replaceAll("[\\[\\]]", ""));
      assertFalse(marked, marked.matches("(?s).*\\[[^\\]]*<.*"));
    }
  }

  @Test
  public void brokenMarkupIsMarkedWithoutLoss() throws IOException {
    SieveQuery query = PAGE.regexp("[^ ]{1,5}");
    for (int round = atLeast(1000); round > 0; round--) {
      String page = TestUtil.randomHtmlishString(random(), 30).replaceAll("[⟦⟧]", "");
      OffsetsFormatTest.assertSurvivesStoring(
          new HtmlFolding(StandardFolding.version2(false, false)).foldValue(page));
      assertEquals(page, RAW.tags("⟦", "⟧").mark(query, page).replaceAll("[⟦⟧]", ""));
      for (Snippet snippet : RAW.tags("", "").snippetSize(20).snippets(query, page)) {
        assertFalse(page, snippet.text().contains("<"));
      }
    }
  }

  private static void assertFinds(String pattern, String page, Integer... offsets)
      throws IOException {
    SieveQuery query = PAGE.contains(pattern);
    assertEquals(List.of(offsets), offsets(query, page));
    try (Indexed index = Indexed.of(PAGE, List.of(List.of(page), List.of("")))) {
      index.assertAgreesWithFind(query);
    }
  }

  private static List<Integer> offsets(SieveQuery query, String page) {
    List<Integer> offsets = new ArrayList<>();
    query.find(page).forEach(found -> offsets.addAll(List.of(found.start(), found.end())));
    return offsets;
  }
}
