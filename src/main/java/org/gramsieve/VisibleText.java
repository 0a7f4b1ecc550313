package org.gramsieve;

import java.util.ArrayList;
import java.util.List;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.fold.HtmlText;
import org.gramsieve.analysis.ocr.OcrText;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.Occurrence;

/**
 * What a reader sees of one value: the words of hOCR or ALTO with their boxes, the text of an HTML
 * page, or else the value itself. It is immutable. Making it reads all of the value, so keep it for
 * all occurrences in that value.
 *
 * <pre>{@code
 * SieveField page = SieveField.builder("page").ocr().build();
 * VisibleText seen = page.visibleText(alto);
 * for (Occurrence found : page.approximate("passionate song", 2).find(alto)) {
 *   System.out.println(seen.text(found) + " " + seen.boxes(found));
 * }
 * }</pre>
 *
 * <p>Offsets point into the value, as those of an occurrence do. A stretch that lies outside the
 * value causes an {@link IllegalArgumentException}.
 */
public final class VisibleText {
  private final OcrText read;
  private final int valueLength;

  private VisibleText(OcrText read, int valueLength) {
    this.read = read;
    this.valueLength = valueLength;
  }

  static VisibleText of(SieveField field, String value, Checkpoint checkpoint) {
    if (value == null) {
      throw new IllegalArgumentException("the value is null; give a text");
    }
    if (field.isOcr()) {
      return new VisibleText(OcrText.of(value, checkpoint), value.length());
    }
    FilteredText text =
        field.isHtml() ? HtmlText.asShown(value, checkpoint) : FilteredText.unchanged(value);
    return new VisibleText(OcrText.withoutAreas(text), value.length());
  }

  /**
   * Returns all the text. That of markup has one space between words, and one line feed between
   * lines or blocks.
   */
  public String text() {
    return read.text().text();
  }

  /** Returns the text of an occurrence that was found in this value. */
  public String text(Occurrence found) {
    return text(found.start(), found.end());
  }

  /** Returns the text of a stretch of the value. */
  public String text(int start, int end) {
    check(start, end);
    FilteredText text = read.text();
    return text.text().substring(text.countBefore(start), text.countBefore(end));
  }

  /**
   * Returns a box for each word that an occurrence touches, in the file's order. A broken word has
   * one for each half, and a word without coordinates has none.
   */
  public List<Box> boxes(Occurrence found) {
    return boxes(found.start(), found.end());
  }

  /** As {@link #boxes(Occurrence)}, for a stretch of the value such as a mark or a snippet. */
  public List<Box> boxes(int start, int end) {
    check(start, end);
    return read.wordsIn(start, end).stream()
        .map(OcrText.Word::area)
        .map(area -> new Box(area.page(), area.x(), area.y(), area.width(), area.height()))
        .toList();
  }

  /** Returns the pages of hOCR or ALTO in order, and none for other text. */
  public List<ScannedPage> pages() {
    List<ScannedPage> pages = new ArrayList<>();
    for (OcrText.Page page : read.pages()) {
      pages.add(new ScannedPage(pages.size() + 1, page));
    }
    return List.copyOf(pages);
  }

  private void check(int start, int end) {
    if (start < 0 || end < start || end > valueLength) {
      throw new IllegalArgumentException(
          ("the stretch from " + start + " to " + end + " lies outside a value of length ")
              + (valueLength + "; pass the same value in which it was found"));
    }
  }
}
