package org.gramsieve.cli.report;

import static org.gramsieve.cli.report.HtmlPage.escape;
import static org.gramsieve.cli.report.HtmlPage.label;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.gramsieve.analysis.ocr.Area;
import org.gramsieve.analysis.ocr.OcrText.Page;
import org.gramsieve.analysis.ocr.OcrText.Word;
import org.gramsieve.cli.console.FileNames;
import org.gramsieve.search.Occurrence;

/**
 * Draws each scanned page that has a hit, as SVG. The boxes stand over the page's image, or else
 * over its words in their places.
 */
final class ScanFigures {
  /** The longer side of a figure, whatever the units of its file. */
  private static final double SIDE = 1000;

  /** By this share an image's proportions may differ from its page's, as rounding makes them. */
  private static final double MAX_DISTORTION = 0.02;

  /** Past this many characters of images, a browser would hardly open the web page. */
  private static final long MAX_IMAGE_CHARS = 100_000_000;

  // The measures of common type, as shares of its size.
  private static final double ASCENT = 0.72;
  private static final double X_HEIGHT = 0.5;
  private static final double DESCENT = 0.22;
  private static final double MIN_ADVANCE = 0.36;

  private static final Pattern LOW_LETTERS = Pattern.compile("[acegmnopqrsuvwxyz.,-]++");
  private static final Pattern DESCENDER = Pattern.compile("[gjpqy,;]");

  /** How occurrences look: the attributes of an element that marks them, and their names. */
  record Look(String attributes, String title) {}

  private final Writer out;
  private final FileNames names;
  private final Function<List<Occurrence>, Look> looks;
  private long imageChars;

  /** The units of the figure at hand, for each of its file's. */
  private double scale;

  ScanFigures(Writer out, FileNames names, Function<List<Occurrence>, Look> looks) {
    this.out = out;
    this.names = names;
    this.looks = looks;
  }

  /** Draws the pages of one value on which these occurrences stand. */
  void write(String fileName, ShownValue value, List<Occurrence> found) throws IOException {
    Map<Integer, Map<Word, List<Occurrence>>> hitsByPage = new TreeMap<>();
    for (Occurrence each : found) {
      for (Word word : value.wordsIn(each.start(), each.end())) {
        hitsByPage
            .computeIfAbsent(word.area().page(), page -> new LinkedHashMap<>())
            .computeIfAbsent(word, same -> new ArrayList<>())
            .add(each);
      }
    }
    Map<Integer, List<Word>> wordsByPage = new HashMap<>();
    for (Word word : value.wordsIn(0, value.raw().length())) {
      wordsByPage.computeIfAbsent(word.area().page(), page -> new ArrayList<>()).add(word);
    }
    Map<String, Integer> uses = new HashMap<>();
    for (int number = 1; number <= value.pages().size(); number++) {
      Page page = value.pages().get(number - 1);
      String image = page.image();
      int frame = image == null ? 0 : uses.merge(image, 1, Integer::sum) - 1;
      Map<Word, List<Occurrence>> hits = hitsByPage.get(number);
      if (hits != null) {
        out.write("<figure>\n");
        String problem =
            image == null ? "" : drawImage(names.resolve(fileName), image, frame, page);
        if (image == null || !problem.isEmpty()) {
          drawWords(value, page, wordsByPage.getOrDefault(number, List.of()));
        }
        drawBoxes(hits);
        String name = image == null ? "" : ": <bdi>" + label(lastPart(image)) + "</bdi>";
        out.write("</svg>\n<figcaption>Page " + number + name + problem + "</figcaption>\n");
        out.write("</figure>\n");
      }
    }
  }

  private static String lastPart(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  /** Starts a figure with its image, or returns what the caption is to say instead. */
  private String drawImage(Path file, String name, int frame, Page page) throws IOException {
    Path path = PageImage.beside(file, name);
    if (path == null) {
      return " does not lie beside the file";
    } else if (imageChars > MAX_IMAGE_CHARS) {
      return " is left out, since this web page is large already; use a lower --limit";
    }
    PageImage image = PageImage.read(path, frame);
    boolean sized = page.width() > 0 && page.height() > 0;
    if (image == null) {
      return " cannot be shown; JPEG, PNG, TIFF, GIF and BMP can, up to 300 million pixels";
    } else if (!sized && !page.inPixels()) {
      return " is not shown, since the file gives neither the page's size nor pixels";
    }
    double width = sized ? page.width() : image.width();
    double height = sized ? page.height() : image.height();
    if (Math.abs(width / height * image.height() / image.width() - 1) > MAX_DISTORTION) {
      return " is not shown, since its proportions are not those of the page";
    }
    start(width, height);
    out.write("<image width=\"100%\" height=\"100%\" preserveAspectRatio=\"none\" href=\"");
    out.write(image.uri() + "\"/>\n");
    imageChars += image.uri().length();
    return "";
  }

  private void drawWords(ShownValue value, Page page, List<Word> words) throws IOException {
    double width = page.width();
    double height = page.height();
    for (Word word : words) {
      width = Math.max(width, word.area().x() + word.area().width());
      height = Math.max(height, word.area().y() + word.area().height());
    }
    start(width > 0 ? width : 1, height > 0 ? height : 1);
    boolean tight = !haveHeightOfLine(words);
    for (Word word : words) {
      drawWord(value.text(word.start(), word.end()), word.area(), tight);
    }
  }

  /** Returns whether most words have the top and the height of the word before. */
  private static boolean haveHeightOfLine(List<Word> words) {
    int alike = 0;
    for (int i = 1; i < words.size(); i++) {
      Area before = words.get(i - 1).area();
      Area area = words.get(i).area();
      alike += area.y() == before.y() && area.height() == before.height() ? 1 : 0;
    }
    return 2 * alike > words.size();
  }

  /** A tight box hugs its letters, so that of "was" is far lower than its type is high. */
  private void drawWord(String text, Area area, boolean tight) throws IOException {
    double above = tight && LOW_LETTERS.matcher(text).matches() ? X_HEIGHT : ASCENT;
    double below = !tight || DESCENDER.matcher(text).find() ? DESCENT : 0;
    double size =
        Math.min(area.height() / (above + below), area.width() / text.length() / MIN_ADVANCE);
    double baseline = area.y() + (area.height() + (above - below) * size) / 2;
    out.write("<text" + length("x", area.x()) + length("y", baseline) + length("font-size", size));
    out.write(length("textLength", area.width()) + " lengthAdjust=\"spacingAndGlyphs\">");
    out.write(escape(text) + "</text>\n");
  }

  private void drawBoxes(Map<Word, List<Occurrence>> hits) throws IOException {
    for (Map.Entry<Word, List<Occurrence>> hit : hits.entrySet()) {
      Area area = hit.getKey().area();
      Look look = looks.apply(hit.getValue());
      out.write("<rect" + look.attributes() + length("x", area.x()) + length("y", area.y()));
      out.write(length("width", area.width()) + length("height", area.height()));
      out.write("><title>" + look.title() + "</title></rect>\n");
    }
  }

  private void start(double width, double height) throws IOException {
    scale = SIDE / Math.max(width, height);
    out.write("<svg viewBox=\"0 0 " + scaled(width) + " " + scaled(height) + "\">\n");
  }

  private String length(String attribute, double units) {
    return " " + attribute + "=\"" + scaled(units) + '"';
  }

  private double scaled(double units) {
    return Math.rint(100 * scale * units) / 100;
  }
}
