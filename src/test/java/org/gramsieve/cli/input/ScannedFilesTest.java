package org.gramsieve.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.gramsieve.cli.CommandTestCase;

public class ScannedFilesTest extends CommandTestCase {
  private static String alto(String encoding, String... words) {
    StringBuilder file = new StringBuilder("<?xml version='1.0' encoding='" + encoding + "'?>\n");
    file.append("<alto><Layout><Page><TextLine>\n");
    for (String word : words) {
      file.append("<String CONTENT='" + word + "' HPOS='1' VPOS='2' WIDTH='3' HEIGHT='4'/><SP/>\n");
    }
    return file + "</TextLine></Page></Layout></alto>\n";
  }

  public void testEveryCommandReadsTheWords() throws IOException {
    write("d/a.xml", alto("UTF-8", "the", "well-known", "harbour"));
    write("d/a.png", new byte[] {0, 1, 2, 3});
    write("b.txt", "the wellknown har-\nbour");
    assertPrints("2\n", search("--ocr", "-c", "wellknown harbour", "d", "b.txt"));
    assertPrints(
        "d/a.xml\n", search("--ocr", "-l", "--match", "--phrase=0", "the well-known", "d"));
    assertEquals(1, search("--ocr", "--match", "string", "d").code());
    assertPrints("harbour\n", run("suggest", "--ocr", "harbuor", "d"));
    assertPrints("distance 0\n", run("diff", "--ocr", "d/a.xml", "b.txt"));
    write("c.txt", "the harbour");
    assertHas(run("diff", "--ocr", "c.txt", "d/a.xml").out(), ": the {+well-known +}harbour\n");
    assertHas(
        run("common", "--ocr", "--min-length=9", "d", "b.txt").out(), "the wellknown harbour");
    run("index", "--index=i", "--ocr", "--lean", "d");
    assertPrints("1\n", run("search", "--index=i", "--ignore-hyphens", "-c", "known harbour", "d"));
  }

  public void testWithoutTheOptionANoteSaysWhyWordsAreMissed() throws IOException {
    write("d/a.xml", alto("UTF-8", "the", "harbour"));
    write("d/b.xml", alto("UTF-16", "the", "harbour").getBytes(UTF_16));
    write("d/c.html", "<html>no scan</html>");
    for (String path : List.of("d", "d/b.xml")) {
      Result result = search("the harbour", path);
      assertEquals(1, result.code());
      assertEquals(1, result.err().lines().count());
      assertHas(result.err(), "hOCR or ALTO", "--ocr");
    }
    assertPrints("1\n", search("-c", "scan", "d/c.html"));
    run("index", "--index=i", "d");
    assertHas(run("search", "--index=i", "the harbour").err(), "--ocr");
    Files.delete(folder.resolve("d/a.xml"));
    Files.delete(folder.resolve("d/b.xml"));
    assertPrints("1\n", run("search", "--index=i", "-c", "scan", "d"));
  }

  public void testAnUnreadableFileIsNamedAndCostsNoOther() throws IOException {
    String page = alto("UTF-8", "the", "harbour");
    write("d/a.xml", page.substring(0, page.indexOf("harbour") + 2));
    write("d/b.xml", page);
    for (String way : List.of("-k1", "--match")) {
      Result result = search("--ocr", way, "-l", "harbour", "d");
      assertEquals("d/b.xml\n", result.out());
      assertFails(result, "d/a.xml: ", "line 4");
    }
    for (int i = 0; i < 2; i++) {
      assertFails(run("index", "--index=i", "--ocr", "d"), "d/a.xml: ", "line 4");
    }
    assertFails(run("common", "--ocr", "d"), "d/a.xml: ", "line 4");
    assertFails(run("diff", "--ocr", "d/b.xml", "d/a.xml"), "d/a.xml: ", "line 4");
  }

  public void testADeclaredEncodingCountsUnlessTheBytesGainsayIt() throws IOException {
    write("d/a.xml", alto("ISO-8859-2", "Łódź").getBytes("ISO-8859-2"));
    write("d/b.xml", alto("ISO-8859-2", "Łódź"));
    write("d/c.xml", alto("UTF-16", "Łódź"));
    assertPrints("3\n", search("--ocr", "-c", "łódź", "d"));
    write("e.xml", alto("no-such", "Lodz"));
    assertHas(search("--ocr", "-c", "lodz", "e.xml").err(), "unknown encoding no-such");
  }

  public void testOptionsThatReadAFileOtherwiseAreRefused() throws IOException {
    write("a.xml", alto("UTF-8", "harbour"));
    assertFails(search("--ocr", "--lines", "x", "a.xml"), "--ocr", "--lines");
    assertFails(search("--ocr", "--strip-html", "x", "a.xml"), "--ocr", "--strip-html");
    assertFails(run("replace", "--ocr", "--with=y", "x", "a.xml"), "--ocr");
  }
}
