package org.gramsieve.analysis.fold;

import java.util.BitSet;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/** Turns text into the form in which it is compared. It is immutable and thread-safe. */
@Internal
public interface Folding {
  /** Folds a document's value, and drops white space at its ends. */
  default FoldedText foldValue(String value) {
    return foldValue(value, Checkpoint.never());
  }

  /** Folds a document's value, and reports the work to a checkpoint, which may stop it. */
  FoldedText foldValue(String value, Checkpoint checkpoint);

  /** Folds what a query looks for. White space at its ends counts, unless an analyzer drops it. */
  FoldedText foldPattern(String pattern);

  /** Returns whether folded text still shows where its words start and end. */
  default boolean keepsWordBoundaries() {
    return true;
  }

  /** Returns the offsets of a value that are markup, which must outlive a change to its text. */
  default BitSet markupOf(String value) {
    return new BitSet();
  }

  /** Names these settings. An index records the name, and foldings of one name fold alike. */
  String signature();
}
