package org.gramsieve.analysis.ocr;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gramsieve.Box;

/** Makes up words and their boxes, and writes them as ALTO or hOCR in one of the many habits. */
public final class RandomScan {
  /** A word, with a box for each half if it is broken. */
  public record Word(String text, List<Box> boxes) {}

  public final List<Word> words = new ArrayList<>();
  private final StringBuilder file = new StringBuilder();
  private final Random random;
  private final boolean alto;
  private final String prefix;
  private int page;

  /** Writes these words, none of which holds white space. */
  public RandomScan(Random random, List<String> texts) {
    this.random = random;
    alto = random.nextBoolean();
    prefix = any("", "", "a:");
    file.append(any("", "\uFEFF", "\n", "<?xml version='1.0'?>\n", "<!-- a <b> c -->"));
    file.append(alto ? "<" + prefix + "alto xmlns='urn:x'>" : "<html><title>zz</title><body>");
    openPage();
    texts.forEach(this::add);
    closePage();
    file.append(alto ? "</" + prefix + "alto>" : any("", "</body></html>"));
  }

  public String file() {
    return file.toString();
  }

  private void add(String text) {
    List<Box> boxes = new ArrayList<>();
    int cut = 1 + random.nextInt(2 * text.length());
    if (cut < text.length() && text.substring(cut - 1, cut + 1).matches("[a-zA-Zé]+")) {
      int way = random.nextInt(3);
      String whole = " SUBS_CONTENT='" + escape(text) + "' SUBS_TYPE='HypPart";
      String hyphen = way == 0 ? any("-", "¬", "⸗", "\u00ad") : "";
      boxes.add(write(text.substring(0, cut) + hyphen, way == 1 ? whole + "1'" : ""));
      if (way > 0) {
        file.append(alto ? "<" + prefix + "HYP CONTENT='175'/>" : any("&shy;", "&#173;<br>", "-"));
      }
      newLine();
      boxes.add(write(text.substring(cut), way == 1 ? whole + "2'" : ""));
    } else {
      boxes.add(write(text, ""));
    }
    words.add(new Word(text, boxes));
    if (random.nextInt(6) == 0) {
      write(any("", " "), "");
    }
    if (random.nextInt(5) == 0 && !text.matches(".*[-¬⸗]")) {
      newLine();
    } else {
      file.append(any("", "\n  ", alto ? "<" + prefix + "SP/>" : " "));
    }
  }

  private Box write(String text, String more) {
    Box box = new Box(page, coordinate(), coordinate(), coordinate(), coordinate());
    if (alto) {
      file.append("<" + prefix + "String HPOS='" + box.x() + "' CONTENT=\"" + escape(text) + '"')
          .append(more + " VPOS=\"" + box.y() + "\"\nWIDTH='" + box.width())
          .append("' HEIGHT = '" + box.height() + "'")
          .append(
              any(
                  "/>",
                  "><ALTERNATIVE>zz</ALTERNATIVE><Glyph CONTENT='z'/></" + prefix + "String>"));
    } else {
      file.append("<span class=" + any("ocrx_word", "'big ocrx_word'") + " title='")
          .append(any("", "x_wconf 9; ") + "bbox " + box.x() + " " + box.y() + " ")
          .append((box.x() + box.width()) + " " + (box.y() + box.height()) + "'>")
          .append(
              any(
                      "@",
                      "<em>@</em>",
                      "\n <span class='alternatives'><ins>@</ins> <del>zz</del></span>")
                  .replace("@", escape(text)))
          .append("</span>");
    }
    return box;
  }

  private double coordinate() {
    return random.nextInt(8000) / 4.0;
  }

  private String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace("'", "&apos;")
        .replace("\"", "&#34;")
        .replace("é", any("é", "&eacute;", "&#xE9;"));
  }

  private void newLine() {
    if (random.nextInt(5) == 0) {
      closePage();
      openPage();
    } else {
      file.append(alto ? tags("</@TextLine><@TextLine>") : "</span><span class='ocr_line'>");
    }
  }

  private void openPage() {
    page++;
    file.append(
        alto ? tags("<@Page><@TextLine>") : "<div class='ocr_page'><p><span class='ocr_line'>");
  }

  private void closePage() {
    file.append(alto ? tags("</@TextLine></@Page>") : "</span></div>");
  }

  private String tags(String tags) {
    return tags.replace("@", prefix);
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
