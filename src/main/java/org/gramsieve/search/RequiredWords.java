package org.gramsieve.search;

import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.search.words.FieldWords;
import org.gramsieve.search.words.WordOptions;

/**
 * The words of a query in each of its fields, and the options that say which of them a hit holds.
 *
 * @hidden
 */
@Internal
public record RequiredWords(List<FieldWords> fields, WordOptions options) {
  /** Reads the words anew. The query would keep them, and most alerts are seldom run. */
  public static RequiredWords of(WordQuery query) {
    return new RequiredWords(query.readWords(), query.options());
  }
}
