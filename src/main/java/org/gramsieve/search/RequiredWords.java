package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gramsieve.match.Internal;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Reading;

/**
 * Readings in one field, by which a document can hold a word of a query.
 *
 * @hidden
 */
@Internal
public record RequiredWords(String field, List<Reading> readings) {
  /** Returns groups, of each of which every hit holds a reading; none if nothing is known. */
  public static List<List<RequiredWords>> of(WordQuery query) {
    if (query.isSearchBox() || query.minScore().isPresent()) {
      return List.of();
    }
    List<List<RequiredWords>> groups = new ArrayList<>();
    List<RequiredWords> anyWord = new ArrayList<>();
    for (String field : query.fields()) {
      QueryWords words = query.wordsIn(field).words();
      anyWord.add(new RequiredWords(field, words.readings()));
      // With several fields, a word that one sees need not be needed.
      if (query.needsAllWords() && query.fields().size() == 1) {
        groups.addAll(eachWord(field, words));
      }
    }
    return groups.isEmpty() ? List.of(anyWord) : groups;
  }

  /** A word may be held by a reading of any of its repeats, such as a join with its neighbour. */
  private static Collection<List<RequiredWords>> eachWord(String field, QueryWords words) {
    Map<Integer, List<RequiredWords>> byWord = new TreeMap<>();
    for (QueryWords.Word word : words.words()) {
      byWord
          .computeIfAbsent(word.distinct(), unused -> new ArrayList<>())
          .add(new RequiredWords(field, word.readings()));
    }
    words.words().stream()
        .filter(QueryWords.Word::optional)
        .forEach(word -> byWord.remove(word.distinct()));
    return byWord.values();
  }
}
