package org.gramsieve;

import org.gramsieve.analysis.ocr.OcrText;
import org.jspecify.annotations.Nullable;

/**
 * A page of hOCR or ALTO.
 *
 * <pre>{@code
 * ScannedPage sheet = page.visibleText(alto).pages().get(box.page() - 1);
 * double pixelsFromLeft = box.x() * image.getWidth() / sheet.width();
 * }</pre>
 */
public final class ScannedPage {
  private final int number;
  private final OcrText.Page page;

  ScannedPage(int number, OcrText.Page page) {
    this.number = number;
    this.page = page;
  }

  /** Returns its place among the value's pages, counting from 1, whatever is printed on it. */
  public int number() {
    return number;
  }

  /** Returns its width in the units of its {@linkplain Box boxes}, or 0 if the file gives none. */
  public double width() {
    return page.width();
  }

  /** Returns its height in the same way. */
  public double height() {
    return page.height();
  }

  /** Returns the name of its image as the file gives it, or null. The name may lead anywhere. */
  public @Nullable String image() {
    return page.image();
  }

  @Override
  public String toString() {
    return "page " + number + ", " + width() + " by " + height() + ", image " + image();
  }
}
