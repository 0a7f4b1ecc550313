package org.gramsieve;

import org.jspecify.annotations.Nullable;

/**
 * A page of hOCR or ALTO.
 *
 * @param number its place among the value's pages, counting from 1, whatever is printed on it
 * @param width in the units of its {@linkplain Box boxes}, or 0 if the file does not say
 * @param height in the same way
 * @param image the name of its image as the file gives it, or null; it may lead anywhere
 */
public record ScannedPage(int number, double width, double height, @Nullable String image) {}
