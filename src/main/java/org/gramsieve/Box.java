package org.gramsieve;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a word stands on a scanned page, in the units of its file. Those are pixels in hOCR, and
 * often not in ALTO, so scale a box by the size of the image over that of its {@link ScannedPage}.
 *
 * <pre>{@code
 * for (Box box : page.visibleText(alto).boxes(found)) {
 *   canvas.draw(new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height()));
 * }
 * }</pre>
 */
public final class Box {
  private final int page;
  private final double x;
  private final double y;
  private final double width;
  private final double height;

  /** Creates a box, as for a comparison with one that was found. */
  public Box(int page, double x, double y, double width, double height) {
    this.page = page;
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  /** Returns which of the value's pages it is on, counting from 1. */
  public int page() {
    return page;
  }

  /** Returns the distance of its left edge from that of the page. */
  public double x() {
    return x;
  }

  /** Returns the distance of its top from that of the page. */
  public double y() {
    return y;
  }

  /** Returns how far it reaches to the right. */
  public double width() {
    return width;
  }

  /** Returns how far it reaches down. */
  public double height() {
    return height;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Box that
        && page == that.page
        && Double.compare(x, that.x) == 0
        && Double.compare(y, that.y) == 0
        && Double.compare(width, that.width) == 0
        && Double.compare(height, that.height) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(page, x, y, width, height);
  }

  @Override
  public String toString() {
    return ("Box[page=" + page + ", x=" + x + ", y=" + y)
        + (", width=" + width + ", height=" + height + "]");
  }
}
