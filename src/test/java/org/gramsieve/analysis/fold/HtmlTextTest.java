package org.gramsieve.analysis.fold;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.text.Checkpoint;

public class HtmlTextTest extends LuceneTestCase {
  private static String text(String page) {
    return HtmlText.of(page, Checkpoint.never()).text();
  }

  /** In quadratic time, each of these pages would take a quarter of an hour. */
  private static void assertRepeated(String unit, String end, String unitText, String endText) {
    int times = 1_000_000 / unit.length();
    assertTrue(unit, text(unit.repeat(times) + end).equals(unitText.repeat(times) + endText));
  }

  public void testWhatIsLeftUnclosedAMillionTimesStaysText() {
    for (String unit : List.of("<?", "<?x ", "<a b=\"x=\"", "<br b='x='", "<script a=\"b=\"")) {
      assertRepeated(unit, "", unit, "");
      assertRepeated(unit, "</b>", unit, "");
    }
    assertRepeated("<?", " >", "<?", " >");
    assertRepeated("<!", "", "<!", "");
    assertRepeated("<a b=\"<!--#\">x", "", "x", "");
    assertRepeated("<a <!--#-->", "", "<a ", "");
  }

  public void testATagEndsWhereABrowserEndsIt() {
    assertEquals("one two", text("<a href=\"?q=\">one</a> <a href=\"x\">two</a>"));
    assertEquals("one two", text("<a b='C:\\'>one</a> <a b='x'>two</a>"));
    assertEquals("one two", text("<a b='<!--#x-->'>one</a> <a b='<!--#y-->'>two</a>"));
    assertEquals("one", text("<a b = '<i>' c=\"'>\">one"));
    assertEquals("one", text("<a b=\"never closed>one"));
    assertEquals("\none", text("<script><!-- don't --></script>one"));
  }

  public void testWhatOnlyLooksLikeATagHidesNoEnd() {
    assertEquals("\none\n", text("<script>s = '<a href=\"'</script>one<p class=\"x\">"));
    assertEquals("one\n", text("<!-- <a href=\" -->one<p class=\"x\">"));
    assertEquals("one\n", text("<?php echo '<a href=\"' ?>one<p class=\"x\">"));
    assertEquals("<a b=\"one\n", text("<![CDATA[<a b=\"]]>one<p class=\"x\">"));
  }

  public void testHiddenCharactersComeBack() {
    assertEquals("\"it's\" <? \uE000\uE000 <", text("\"it's\" <? \uE000&#xE000; <"));
  }
}
