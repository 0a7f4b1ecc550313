package org.gramsieve.search;

import org.gramsieve.search.text.Remover;

/** Checks a call of {@link SieveQuery#removeAll}, and hands it to the {@link Remover}. */
final class Removal {
  private Removal() {}

  static String removeAll(SieveQuery query, String text) {
    if (!query.canRemoveAll()) {
      throw new IllegalArgumentException(
          ("removeAll takes contains, or keywords without edits, an overlap rule or a minimum, not "
                  + query.describe())
              + "; to delete each occurrence once, use replace with an empty string");
    }
    if (query.analyzer() != null) {
      throw new IllegalArgumentException(
          "removeAll does not cut a text into terms; use replace, or a field with no analyzer");
    }
    if (text == null) {
      throw new IllegalArgumentException("the text is null; give one");
    }
    return Remover.removeAll(text, query.format().folding(), query.asKeywords());
  }
}
