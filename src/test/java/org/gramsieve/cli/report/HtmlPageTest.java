package org.gramsieve.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.gramsieve.cli.CommandTestCase;

public class HtmlPageTest extends CommandTestCase {
  private String page() throws IOException {
    return Files.readString(folder.resolve("hits.html"));
  }

  private List<String> groups(String regexp) throws IOException {
    return Pattern.compile(regexp).matcher(page()).results().map(match -> match.group(1)).toList();
  }

  public void testEachKeywordHasItsColourAndCountAndInexactMatchesStandApart() throws IOException {
    write("a.txt", "a harbour, a ferry,\nand a harbor");
    write("list", "ferry\nharbour\nabsent");
    assertEquals(0, run("search", "-k1", "-f", "list", "--html", "hits.html", "a.txt").code());
    List<String> hues = groups("<mark[^>]*--hue:(\\d+)");
    assertEquals(List.of(hues.get(0), hues.get(1), hues.get(0)), hues);
    assertNotEquals(hues.get(0), hues.get(1));
    assertEquals(hues.subList(0, 2), groups("<li style=\"--hue:(\\d+)"));
    assertEquals(List.of("2", "1"), groups("<b>(\\d+)</b>"));
    assertEquals(List.of("harbor"), groups("<mark class=\"inexact\"[^>]*>([^<]*)"));
    assertHas(page(), "3 occurrences in 1 document", "harbo<del title=\"delete 1\">u</del>r");
    assertEquals("it loads nothing", List.of(), groups("(src=|href=|url\\(|@import)"));
  }

  public void testMarkupInADocumentAKeywordOrAFileNameStaysText() throws IOException {
    write("<script>.txt", "<script>alert(1)</script> &amp; \"><script x");
    write("<script>.list", "<script>\n\"><script y");
    run("search", "-k1", "-f", "<script>.list", "--html", "hits.html", "<script>.txt");
    assertFalse(page(), page().contains("<script"));
    assertHas(
        page(),
        "&lt;script&gt;.txt",
        "&lt;script&gt;</mark>alert",
        "&amp;amp;",
        "title=\"&quot;&gt;&lt;script y");
  }

  public void testThePageSaysWhatItLeavesOutAndReplacesAnEarlierOne() throws IOException {
    write("a.jsonl", "{\"body\": \"late\"}\n".repeat(5));
    assertPrints(
        "5\n", run("search", "--count", "--limit=2", "--html=hits.html", "late", "a.jsonl"));
    assertHas(page(), "the best 2 of 5 documents");
    assertEquals(1, run("search", "--html=hits.html", "early", "a.jsonl").code());
    assertHas(page(), "No document matches");
  }

  public void testNoOtherFileIsOverwritten() throws IOException {
    write("a.txt", "late");
    write("b.txt", "late");
    assertFails(run("search", "late", "--html", "a.txt", "b.txt"), "a.txt exists");
    assertEquals("late", Files.readString(folder.resolve("a.txt")));
    assertFails(
        run("search", "late", "--html", "gone/hits.html", "b.txt"), "folder does not exist");
  }
}
