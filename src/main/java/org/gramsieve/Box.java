package org.gramsieve;

/**
 * Where a word stands on a scanned page, in the units of its file. Those are pixels in hOCR, and
 * often not in ALTO, so scale a box by the size of the image over that of its {@link ScannedPage}.
 *
 * @param page which of the value's pages it is on, counting from 1
 * @param x the distance of its left edge from that of the page
 * @param y the distance of its top from that of the page
 * @param width never negative
 * @param height never negative
 */
public record Box(int page, double x, double y, double width, double height) {}
