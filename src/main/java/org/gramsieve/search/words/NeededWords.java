package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.QueryWords;

/**
 * How many of the distinct words that one field sees a document needs. A stop word that stays for
 * its synonyms counts where a document has it, but is never needed.
 *
 * @param words the numbers of those that count
 */
@Internal
public record NeededWords(List<Integer> words, int count) {
  public static NeededWords of(QueryWords query, WordOptions options) {
    BitSet required = new BitSet();
    query.words().stream()
        .filter(word -> !word.optional())
        .forEach(word -> required.set(word.distinct()));
    List<Integer> words = new ArrayList<>();
    for (int word = 0; word < query.distinctCount(); word++) {
      if (required.get(word) || !options.allWords()) {
        words.add(word);
      }
    }
    return new NeededWords(words, options.needed(required.cardinality()));
  }

  /** Returns whether a document with these distinct words has enough. */
  public boolean areAmong(BitSet held) {
    return words.stream().filter(held::get).count() >= count;
  }
}
