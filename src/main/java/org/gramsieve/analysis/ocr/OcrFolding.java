package org.gramsieve.analysis.ocr;

import java.util.BitSet;
import org.gramsieve.analysis.fold.FilteredText;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.LayeredFolding;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/**
 * Folds the words of hOCR, ALTO or plain text, with offsets into the file. Patterns are plain text.
 *
 * @param plain how those words, and a pattern, are folded
 */
@Internal
public record OcrFolding(Folding plain) implements LayeredFolding {
  @Override
  public FoldedText foldValue(String file, Checkpoint checkpoint) {
    FilteredText words = OcrText.of(file, checkpoint).text();
    return words.withOriginalOffsets(plain.foldValue(words.text(), checkpoint));
  }

  @Override
  public BitSet markupOf(String file) {
    if (OcrText.isMarkup(file)) {
      throw new IllegalArgumentException(
          "words cannot be replaced or removed in hOCR or ALTO, whose other readings would still"
              + " show them; do it in the text that visibleText gives");
    }
    return new BitSet();
  }

  @Override
  public String signature() {
    return plain.signature() + ", OCR";
  }
}
