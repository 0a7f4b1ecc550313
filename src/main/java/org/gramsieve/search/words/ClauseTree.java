package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.QueryWords;

/**
 * Combines the words and fields of a query by Lucene's own queries, which know how to prune. A word
 * is one clause however many forms it has, and counts in the field where it scores best.
 *
 * <p>Fields with different analyzers can see different words. Those that stand at the same place in
 * the query's text are one word. A document has enough of them if it has enough of those that any
 * one field sees, so that adding a field never loses a match.
 */
final class ClauseTree {
  /** A place in the query's text. An analyzer can make several words of one, hence their number. */
  private record Place(int start, int end, int number) {}

  private ClauseTree() {}

  static Query ofPhrase(List<FieldSearch> fields, Proximity proximity) {
    List<Query> phrases = new ArrayList<>();
    for (FieldSearch field : fields) {
      if (!field.words.clauses().isEmpty()) {
        phrases.add(new FieldClause(field, field.words.clauses(), proximity));
      }
    }
    return phrases.isEmpty() ? noWords() : best(phrases);
  }

  /**
   * Combines words that may stand anywhere, of which a document needs as many as the options say.
   */
  static Query ofWords(List<FieldSearch> fields, WordOptions options) {
    Map<Place, List<Query>> byPlace = new LinkedHashMap<>();
    List<List<Place>> firstPlaces = new ArrayList<>();
    for (FieldSearch field : fields) {
      List<Query> clauses = new ArrayList<>();
      List<Place> first = new ArrayList<>();
      Map<Place, Integer> seen = new HashMap<>();
      for (QueryWords.Word word : field.words.words().words()) {
        int number = seen.merge(new Place(word.start(), word.end(), 0), 1, Integer::sum);
        Place place = new Place(word.start(), word.end(), number);
        if (word.distinct() == clauses.size()) {
          clauses.add(
              new FieldClause(field, List.of(field.words.clauses().get(word.distinct())), null));
          first.add(place);
        }
        byPlace
            .computeIfAbsent(place, unused -> new ArrayList<>())
            .add(clauses.get(word.distinct()));
      }
      firstPlaces.add(first);
    }
    // Repeats of a word have the same clauses, and become one.
    Map<List<Query>, Query> words = new LinkedHashMap<>();
    byPlace.values().forEach(clauses -> words.computeIfAbsent(clauses, ClauseTree::best));
    List<Query> all = List.copyOf(words.values());
    Set<List<Query>> seenByFields = new LinkedHashSet<>();
    for (List<Place> places : firstPlaces) {
      if (!places.isEmpty()) {
        seenByFields.add(places.stream().map(byPlace::get).map(words::get).toList());
      }
    }
    if (all.isEmpty()) {
      return noWords();
    }
    if (options.needed(all.size()) == 1 || seenByFields.equals(Set.of(all))) {
      return atLeast(options.needed(all.size()), all);
    }
    List<Query> enough =
        seenByFields.stream().map(seen -> atLeast(options.needed(seen.size()), seen)).toList();
    return new BooleanQuery.Builder()
        .add(atLeast(1, all), Occur.MUST)
        .add(atLeast(1, enough), Occur.FILTER)
        .build();
  }

  private static Query noWords() {
    return new MatchNoDocsQuery("the text has no words");
  }

  private static Query best(List<Query> fields) {
    return fields.size() == 1 ? fields.get(0) : new DisjunctionMaxQuery(fields, 0);
  }

  private static Query atLeast(int count, List<Query> words) {
    if (count == words.size()) {
      return nested(words, Occur.MUST);
    }
    if (count > words.size()) {
      return new MatchNoDocsQuery("the text has fewer than " + count + " distinct words");
    }
    if (count == 1) {
      return nested(words, Occur.SHOULD);
    }
    if (words.size() <= IndexSearcher.getMaxClauseCount()) {
      return join(words, Occur.SHOULD).setMinimumNumberShouldMatch(count).build();
    }
    List<Query> ones = words.stream().<Query>map(ConstantScoreQuery::new).toList();
    return new BooleanQuery.Builder()
        .add(nested(words, Occur.SHOULD), Occur.MUST)
        .add(new CountingClause(nested(ones, Occur.SHOULD), count), Occur.FILTER)
        .build();
  }

  /** Joins any number of clauses, in several levels if Lucene's limit on one asks for it. */
  private static Query nested(List<Query> clauses, Occur occur) {
    if (clauses.size() == 1) {
      return clauses.get(0);
    }
    int half = clauses.size() / 2;
    List<Query> level =
        clauses.size() <= IndexSearcher.getMaxClauseCount()
            ? clauses
            : List.of(
                nested(clauses.subList(0, half), occur),
                nested(clauses.subList(half, clauses.size()), occur));
    return join(level, occur).build();
  }

  private static BooleanQuery.Builder join(List<Query> clauses, Occur occur) {
    BooleanQuery.Builder joined = new BooleanQuery.Builder();
    clauses.forEach(clause -> joined.add(clause, occur));
    return joined;
  }
}
