package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.word.Demand;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Reading;
import org.gramsieve.match.word.Spelling;

/**
 * A distinct word of a query in one field, with the readings of all its repeats.
 *
 * @param name the word as it was typed
 * @param spellings those of the readings that have one slot
 * @param sequences the readings that have several
 */
record WordClause(
    BytesRef name, Set<Spelling> spellings, List<Reading> sequences, Closeness closeness) {

  /** Returns a clause for each distinct word. */
  static List<WordClause> of(String text, QueryWords words) {
    return repeatsOf(words).stream().map(same -> of(text, same)).toList();
  }

  /** Returns, for each distinct word, all the times that it was typed. */
  static List<List<QueryWords.Word>> repeatsOf(QueryWords words) {
    List<List<QueryWords.Word>> repeats = new ArrayList<>();
    for (QueryWords.Word word : words.words()) {
      if (word.distinct() == repeats.size()) {
        repeats.add(new ArrayList<>());
      }
      repeats.get(word.distinct()).add(word);
    }
    return repeats;
  }

  /** Returns a clause for a quote or a minus word, which is never scored. */
  static WordClause of(String text, Demand demand) {
    List<Reading.Slot> slots = demand.reading().slots();
    return new WordClause(
        new BytesRef(demand.stretch().of(text)),
        slots.size() == 1 ? new LinkedHashSet<>(slots.get(0).spellings()) : Set.of(),
        slots.size() == 1 ? List.of() : List.of(demand.reading()),
        new Closeness(1, 0));
  }

  private static WordClause of(String text, List<QueryWords.Word> repeats) {
    Set<Spelling> spellings = new LinkedHashSet<>();
    Map<List<Reading.Slot>, Reading> sequences = new LinkedHashMap<>();
    int maxGrade = 0;
    for (QueryWords.Word word : repeats) {
      for (Reading reading : word.readings()) {
        maxGrade = Math.max(maxGrade, reading.maxGrade());
        if (reading.slots().size() == 1) {
          spellings.addAll(reading.slots().get(0).spellings());
        } else {
          sequences.putIfAbsent(reading.slots(), reading);
        }
      }
    }
    QueryWords.Word first = repeats.get(0);
    return new WordClause(
        new BytesRef(QueryWords.typed(text, first, first)),
        spellings,
        List.copyOf(sequences.values()),
        new Closeness(first.length(), maxGrade));
  }
}
