package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.gramsieve.match.word.Demand;
import org.gramsieve.match.word.QueryWords;
import org.gramsieve.match.word.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * What a document needs to match words that may stand anywhere: enough words of any one group, what
 * is required, and nothing that is excluded.
 *
 * <p>Fields with different analyzers can see different words. Those that stand at the same place in
 * the query's text are one word. Each field's words are a group, so that adding a field never loses
 * a match.
 *
 * @param words the distinct words in the order in which they were typed, each in the fields that
 *     see it
 * @param groups none if there are no words
 * @param required an unscored query for the quotes, or null
 * @param excluded an unscored query for the minus words, or null
 */
record WordDemands(
    List<List<InField>> words,
    List<Group> groups,
    @Nullable Query required,
    @Nullable Query excluded) {

  /** A word in one field, by its number among that field's distinct words. */
  record InField(FieldSearch field, int distinct) {
    WordClause clause() {
      return field.words.clauses().get(distinct);
    }
  }

  /**
   * The words that one field sees and that count, which a document may have in any field.
   *
   * @param words their numbers among all words
   * @param needed at least 1, and it may be more than there are
   */
  record Group(List<Integer> words, int needed) {}

  /** A place in the query's text. An analyzer can make several words of one, hence their number. */
  private record Place(int start, int end, int number) implements Comparable<Place> {
    @Override
    public int compareTo(Place other) {
      return start != other.start
          ? start - other.start
          : end != other.end ? end - other.end : number - other.number;
    }
  }

  /** Returns whether any one word is enough. */
  boolean needsAnyWord() {
    return groups.stream().allMatch(group -> group.needed() == 1)
        && groups.stream().flatMap(group -> group.words().stream()).distinct().count()
            == words.size();
  }

  static WordDemands of(List<FieldSearch> fields, WordOptions options) {
    Map<Place, List<InField>> byPlace = new TreeMap<>();
    List<List<Place>> firstPlaces = new ArrayList<>();
    for (FieldSearch field : fields) {
      List<Place> first = new ArrayList<>();
      Map<Place, Integer> seen = new HashMap<>();
      for (QueryWords.Word word : field.words.words().words()) {
        int number = seen.merge(new Place(word.start(), word.end(), 0), 1, Integer::sum);
        Place place = new Place(word.start(), word.end(), number);
        if (word.distinct() == first.size()) {
          first.add(place);
        }
        byPlace
            .computeIfAbsent(place, unused -> new ArrayList<>())
            .add(new InField(field, word.distinct()));
      }
      firstPlaces.add(first);
    }
    // Repeats of a word are the same in each field, and become one.
    List<List<InField>> words = List.copyOf(new LinkedHashSet<>(byPlace.values()));
    Map<List<InField>, Integer> numbers = new HashMap<>();
    words.forEach(word -> numbers.put(word, numbers.size()));
    Set<Group> groups = new LinkedHashSet<>();
    for (int field = 0; field < fields.size(); field++) {
      List<Place> places = firstPlaces.get(field);
      if (!places.isEmpty()) {
        NeededWords needed = NeededWords.of(fields.get(field).words.words(), options);
        List<Integer> seen =
            needed.words().stream().map(places::get).map(byPlace::get).map(numbers::get).toList();
        groups.add(new Group(seen, needed.count()));
      }
    }
    List<Query> quotes = demands(fields, /* excluded= */ false);
    List<Query> minusWords = demands(fields, /* excluded= */ true);
    return new WordDemands(
        words,
        List.copyOf(groups),
        quotes.isEmpty() ? null : ClauseTree.nested(quotes, Occur.FILTER),
        minusWords.isEmpty() ? null : ClauseTree.nested(minusWords, Occur.SHOULD));
  }

  /** Returns a query for each quote, or each minus word, that finds it in any field. */
  private static List<Query> demands(List<FieldSearch> fields, boolean excluded) {
    Map<Stretch, List<Query>> byStretch = new LinkedHashMap<>();
    for (FieldSearch field : fields) {
      for (Demand demand : field.words.words().demands()) {
        if (demand.excluded() == excluded) {
          byStretch
              .computeIfAbsent(demand.stretch(), unused -> new ArrayList<>())
              .add(
                  new FieldClause(field, List.of(WordClause.of(field.words.text(), demand)), null));
        }
      }
    }
    return byStretch.values().stream().map(any -> ClauseTree.nested(any, Occur.SHOULD)).toList();
  }
}
