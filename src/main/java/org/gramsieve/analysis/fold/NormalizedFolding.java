package org.gramsieve.analysis.fold;

import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;

/**
 * Folds the terms that an analyzer has made. A pattern is first normalized by that analyzer, as
 * Lucene does for a wildcard, so {@code Café} is found where the index has {@code cafe}.
 */
@Internal
public record NormalizedFolding(Folding terms, Analyzer analyzer, String field) implements Folding {
  @Override
  public FoldedText foldValue(String term, Checkpoint checkpoint) {
    return terms.foldValue(term, checkpoint);
  }

  @Override
  public FoldedText foldPattern(String pattern) {
    FoldedText typed = terms.foldPattern(pattern);
    String normal;
    try {
      normal = analyzer.normalize(field, pattern).utf8ToString();
    } catch (IllegalStateException noSingleToken) {
      // A filter has dropped or split this text, which leaves nothing to go by but the text itself.
      return typed;
    }
    return normal.equals(pattern) ? typed : TokenText.of(terms.foldPattern(normal), typed, 0);
  }

  @Override
  public boolean keepsWordBoundaries() {
    return terms.keepsWordBoundaries();
  }

  @Override
  public String signature() {
    return terms.signature();
  }
}
