package org.gramsieve.index;

import java.io.IOException;
import java.util.List;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher.Checker;

/**
 * Reads the folded text of a segment's documents, and needs no terms for that. Documents must be
 * asked for in order. It serves one thread.
 */
@Internal
public sealed interface SegmentText permits StoredText, SourceText {
  /** Says which documents will be checked next, so that their text may be fetched in one go. */
  default void fetch(int[] docs, int count) throws IOException {}

  /**
   * Shows a checker the first of the wanted parts of a document, with as many following ones as a
   * match that starts there can run into.
   *
   * @param wanted a mask of parts, which is not empty
   * @param spread the {@link Parts#spread} of the checker's matches
   * @return the wanted parts that are left, which is none once the checker has seen enough
   */
  int checkNext(int doc, int wanted, int spread, Checker checker) throws IOException;

  /**
   * Returns all values of a document, with their offsets; none if it does not have the field.
   *
   * @throws IllegalStateException if the document was indexed in another way
   */
  List<FoldedText> values(int doc) throws IOException;
}
