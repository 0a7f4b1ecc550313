package org.gramsieve.analysis.fold;

import org.gramsieve.match.Internal;

/** A folding that first leaves out some of a value, and then has another one fold the rest. */
@Internal
public interface LayeredFolding extends Folding {
  /** Returns the folding of what is left. */
  Folding plain();

  @Override
  default FoldedText foldPattern(String pattern) {
    return plain().foldPattern(pattern);
  }

  @Override
  default boolean keepsWordBoundaries() {
    return plain().keepsWordBoundaries();
  }
}
