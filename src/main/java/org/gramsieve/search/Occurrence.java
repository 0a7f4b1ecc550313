package org.gramsieve.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where a query matches. Offsets count UTF-16 units of the text as it was given, and never
 * split a character from its accents. Only Gramsieve implements this, and it may gain methods.
 *
 * <pre>{@code
 * for (Occurrence found : query.find(text)) {
 *   System.out.println(text.substring(found.start(), found.end()) + " " + found.distance());
 * }
 * }</pre>
 */
public sealed interface Occurrence
    permits TextOccurrence,
        WordOccurrence,
        ForeignOccurrence,
        CommonPassage.Place,
        Replacer.Merged {
  /**
   * Returns an exact occurrence at a place that you found in another way, such as that of a term
   * query's word. A highlighter marks it together with those of sieve queries.
   *
   * @throws IllegalArgumentException if a number is negative, or the stretch is empty
   */
  static Occurrence of(int value, int start, int end, String pattern) {
    return new ForeignOccurrence(value, start, end, pattern);
  }

  /** Returns which of the document's values it is in, counting from 0. */
  int value();

  /** Returns the offset of its first character in that value. */
  int start();

  /** Returns the offset just past its last character. */
  int end();

  /** Returns how many edits it is from the pattern; a fraction only under a cost table. */
  double distance();

  /** Returns the pattern, keyword or passage that it matches, as the user wrote it. */
  String pattern();

  /**
   * Returns the ids of all entries of a list that fold to its keyword, each once and in the list's
   * order. It is empty if they have none, and for other queries.
   */
  default List<String> ids() {
    return List.of();
  }

  /** Returns the name that {@link KeywordsQuery#named} gave to its list, or null. */
  default @Nullable String listName() {
    return null;
  }

  /**
   * Works out which edits turn the {@link #pattern} into the matched text. For an exact match, and
   * so for every wildcard, regular expression and passage, that is a single kept stretch. Under
   * {@link KeywordsQuery#anyOrder}, the steps follow the text: each word is compared with the word
   * of the keyword that it stands for, and missing words come last.
   */
  Alignment alignment();
}
