/**
 * Reads the words of hOCR and ALTO, and where they stand on their pages. Read {@link
 * org.gramsieve.analysis.ocr.OcrText} first.
 */
@NullMarked
package org.gramsieve.analysis.ocr;

import org.jspecify.annotations.NullMarked;
