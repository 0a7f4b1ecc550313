package org.gramsieve.match.keyword;

import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.EditCosts;

/**
 * Which word of an entry each word of an occurrence in any order stands for.
 *
 * @param pairs in the order of the text, and then the entry's missing words, with an empty text
 * @param costs how the edits within a pair are counted
 */
@Internal
public record WordPairs(List<Pair> pairs, EditCosts costs) {
  /** The bytes of a word of the folded entry, and those of the folded text. */
  @Internal
  public record Pair(int entryStart, int entryEnd, int textStart, int textEnd) {}
}
