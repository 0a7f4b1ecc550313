package org.gramsieve.search.words;

import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.TypoRules;
import org.gramsieve.search.dictionary.DictionaryStore;
import org.jspecify.annotations.Nullable;

/**
 * A text field as a word query searches it.
 *
 * @param typos the field's own rules, or null if it has those of the query
 */
@Internal
public record FieldSpec(
    String name, Analyzer analyzer, float boost, DictionaryStore store, @Nullable TypoRules typos) {
  /** The most UTF-16 units of a query's text. */
  public static final int MAX_LENGTH = 1 << 16;

  public FieldSpec(String name, Analyzer analyzer, float boost, DictionaryStore store) {
    this(name, analyzer, boost, store, null);
  }

  /** Returns the rules that hold here for a query. */
  TypoRules typosUnder(WordOptions options) {
    return typos == null ? options.typos() : typos;
  }

  static void checkLength(String text, int limit, String query) {
    if (text == null) {
      throw new IllegalArgumentException("the text is null; give one, which may be empty");
    }
    if (text.length() > limit) {
      throw new IllegalArgumentException(
          "the text has "
              + text.length()
              + " characters, above the limit of "
              + limit
              + " for "
              + query
              + "; search for less, or look for shared passages in a sieve field");
    }
  }

  /** Returns the name, and the boost and rules if it has any. */
  @Override
  public String toString() {
    return name
        + (boost == 1 ? "" : "^" + Wording.number(boost))
        + (typos == null ? "" : "[own rules" + typos + "]");
  }
}
