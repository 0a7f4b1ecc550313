package org.gramsieve.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import org.gramsieve.cli.CommandTestCase;

public class ScanOutputTest extends CommandTestCase {
  private static final String SIZE = "WIDTH='400' HEIGHT='200'";
  private static final String BOX =
      " x=\"100.0\" y=\"50.0\" width=\"201.25\" height=\"25.0\"><title>";

  private void writeAlto(String image, String unit, String size) throws IOException {
    write(
        "in/page.xml",
        """
        <alto><MeasurementUnit>%s</MeasurementUnit><fileName>%s</fileName><Page %s>
        <String CONTENT="&lt;old" HPOS="0" VPOS="20" WIDTH="30" HEIGHT="10"/>
        <String CONTENT="pas" HPOS="40" VPOS="20" WIDTH="80.5" HEIGHT="10"/><HYP/>
        <String CONTENT="sion" HPOS="0" VPOS="40" WIDTH="30" HEIGHT="10"/></Page></alto>"""
            .formatted(unit, image, size));
  }

  private Path writeImage(String name, String format, int width, int height) throws IOException {
    Path file = write(name, "");
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    assertTrue(ImageIO.write(image, format, file.toFile()));
    return file;
  }

  private String page() throws IOException {
    assertEquals(0, run("search", "--ocr", "--html", "out.html", "passion", "in/page.xml").code());
    return Files.readString(folder.resolve("out.html"));
  }

  private void assertDrawsWords(String caption) throws IOException {
    String page = page();
    assertHas(page, ">&lt;old</text>", "<rect", caption);
    assertFalse(page, page.contains("<image"));
  }

  public void testAHitIsPrintedAsItsWordsAndWithItsBoxes() throws IOException {
    writeAlto("", "pixel", SIZE);
    assertPrints("in/page.xml:3:18: <old pas- sion\n", search("--ocr", "passion", "in"));
    assertPrints("as- si\n", search("--ocr", "-o", "assi", "in"));
    JsonNode found =
        search("--ocr", "--json", "-k", "1", "pasion", "in").json().get(0).at("/occurrences/0");
    assertEquals("pas-\nsion", found.get("text").textValue());
    assertEquals(
        "[{'page':1,'x':40,'y':20,'width':80.5,'height':10},{'page':1,'x':0,'y':40,'width':30,'height':10}]",
        found.get("boxes").toString().replace('"', '\''));
    assertEquals(List.of("pas-\nsion", "s"), found.findValuesAsText("text"));
    write("plain.txt", "passion");
    assertHas(search("--ocr", "--json", "passion", "plain.txt").out(), "\"boxes\":[]");
  }

  public void testAHitInHtmlIsPrintedAsItsText() throws IOException {
    write("a.html", "<h1>Menu</h1>\n<p>A <b>caf</b>&eacute;\nnearby</p>\n");
    assertPrints("a.html:2:9: A café nearby\n", search("--strip-html", "café", "a.html"));
    assertPrints(
        "a.html-1- Menu\na.html:2:9: A café\n",
        search("--strip-html", "--lines", "-B1", "café", "a.html"));
    assertHas(
        search("--strip-html", "--json", "café", "a.html").out(),
        "\"text\":\"caf</b>&eacute;\",\"visibleText\":\"café\"");
  }

  public void testBoxesAreDrawnOverTheImageWhateverTheUnits() throws IOException {
    writeImage("in/scan.tif", "tiff", 3000, 1500);
    writeAlto("D:\\batch\\scan.tif", "mm10", SIZE);
    assertHas(page(), "viewBox=\"0 0 1000.0 500.0\"", "href=\"data:image/jpeg;base64,", BOX);
    assertFalse(page().contains("<text"));

    writeImage("in/images/small.png", "png", 400, 200);
    writeAlto("images/small.png", "pixel", "");
    assertHas(page(), "<image", BOX, "img-src data:");
  }

  public void testWithoutAFittingImageTheWordsAreDrawnAndTheCaptionSaysWhy() throws IOException {
    writeAlto("", "pixel", SIZE);
    assertDrawsWords("Page 1</figcaption>");
    assertHas(page(), BOX);
    writeImage("in/square.png", "png", 50, 50);
    writeAlto("square.png", "pixel", SIZE);
    assertDrawsWords("its proportions");
    writeAlto("square.png", "mm10", "");
    assertDrawsWords("neither the page's size nor pixels");
    write("in/scan.jp2", "no image");
    writeAlto("scan.jp2", "pixel", SIZE);
    assertDrawsWords("cannot be shown");
  }

  public void testAnImageElsewhereIsNotRead() throws IOException {
    Path outside = writeImage("outside.png", "png", 400, 200);
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("in")).resolve("link.png"), outside);
    for (String name : List.of("../outside.png", outside.toString(), "link.png", "..", "a&#0;")) {
      writeAlto(name, "pixel", SIZE);
      assertDrawsWords("does not lie beside the file");
    }
  }

  public void testOnlyThePagesWithHitsAreDrawn() throws IOException {
    String page = "<div class='ocr_page'><i class='ocrx_word' title='bbox 1 1 9 3'>%s</i></div>";
    write("in/page.xml", page.formatted("pas&shy;") + page.formatted("sion") + page.formatted("x"));
    assertHas(page(), "Page 1<", "Page 2<");
    assertFalse(page().contains("Page 3<"));
  }

  public void testEachPageOfATiffHasItsOwnImage() throws IOException {
    ImageWriter tiff = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out = new FileImageOutputStream(write("in/book.tif", "").toFile())) {
      tiff.setOutput(out);
      tiff.prepareWriteSequence(null);
      for (int height : new int[] {40, 10}) {
        BufferedImage image = new BufferedImage(40, height, BufferedImage.TYPE_BYTE_BINARY);
        tiff.writeToSequence(new IIOImage(image, null, null), null);
      }
      tiff.endWriteSequence();
    }
    String page =
        "<p class=ocr_page title='image book.tif'><i class=ocrx_word title='bbox 1 1 9 3'>%s</i></p>";
    write("in/page.xml", page.formatted("first") + page.formatted("passion"));
    assertHas(page(), "viewBox=\"0 0 1000.0 250.0\">\n<image");
  }

  public void testWordQueriesHaveBoxesToo() throws IOException {
    writeAlto("", "pixel", SIZE);
    JsonNode hit = search("--ocr", "--match", "--json", "passiun", "in").json().get(0);
    assertEquals(2, hit.at("/occurrences/0/boxes").size());
  }

  public void testThePageShowsTheIdsOfEntries() throws IOException {
    write("list.csv", "name,id\nDover,<d1>\n");
    write("a.txt", "to Dover");
    Result result =
        run(
            "search",
            "-f",
            "list.csv",
            "--column",
            "name",
            "--id-column",
            "id",
            "--html",
            "out.html",
            "a.txt");
    assertEquals(result.toString(), 0, result.code());
    assertHas(
        Files.readString(folder.resolve("out.html")),
        "</bdi> <bdi class=\"ids\">&lt;d1&gt;</bdi> <b>1</b>",
        "title=\"Dover (&lt;d1&gt;)\">Dover</mark> <bdi class=\"ids\">&lt;d1&gt;</bdi>");
  }
}
