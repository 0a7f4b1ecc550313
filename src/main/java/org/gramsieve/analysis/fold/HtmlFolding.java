package org.gramsieve.analysis.fold;

import java.util.BitSet;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/**
 * Folds what a reader of an HTML page sees, with offsets into the page. Patterns are plain text.
 *
 * @param plain how that text, and a pattern, is folded
 */
@Internal
public record HtmlFolding(Folding plain) implements LayeredFolding {
  @Override
  public FoldedText foldValue(String page, Checkpoint checkpoint) {
    FilteredText visible = HtmlText.of(page, checkpoint);
    return visible.withOriginalOffsets(plain.foldValue(visible.text(), checkpoint));
  }

  @Override
  public BitSet markupOf(String page) {
    return HtmlText.markupOf(page);
  }

  @Override
  public String signature() {
    return plain.signature() + ", HTML";
  }
}
