package org.gramsieve.search.words;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.match.word.Proximity;

/**
 * Combines the words and fields of a query by Lucene's own queries, which know how to prune. A word
 * is one clause however many forms it has, and counts in the field where it scores best.
 */
final class ClauseTree {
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
    return meeting(WordDemands.of(fields, options), ClauseTree::enoughWords);
  }

  /**
   * Adds the quotes and minus words to a query for enough words, which is made if there are any.
   */
  static Query meeting(WordDemands demands, Function<WordDemands, Query> enoughWords) {
    if (demands.words().isEmpty()) {
      return noWords();
    }
    Query words = enoughWords.apply(demands);
    if (demands.required() == null && demands.excluded() == null) {
      return words;
    }
    BooleanQuery.Builder tree = new BooleanQuery.Builder().add(words, Occur.MUST);
    if (demands.required() != null) {
      tree.add(demands.required(), Occur.FILTER);
    }
    if (demands.excluded() != null) {
      tree.add(demands.excluded(), Occur.MUST_NOT);
    }
    return tree.build();
  }

  private static Query enoughWords(WordDemands demands) {
    List<Query> all = demands.words().stream().map(ClauseTree::inAnyField).toList();
    List<WordDemands.Group> groups = demands.groups();
    if (demands.needsAnyWord()) {
      return atLeast(1, all);
    }
    List<Query> enough =
        groups.stream()
            .map(group -> atLeast(group.needed(), group.words().stream().map(all::get).toList()))
            .toList();
    if (groups.size() == 1 && groups.get(0).words().size() == all.size()) {
      return enough.get(0);
    }
    return new BooleanQuery.Builder()
        .add(atLeast(1, all), Occur.MUST)
        .add(atLeast(1, enough), Occur.FILTER)
        .build();
  }

  private static Query inAnyField(List<WordDemands.InField> word) {
    return best(
        word.stream()
            .<Query>map(one -> new FieldClause(one.field(), List.of(one.clause()), null))
            .toList());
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
  static Query nested(List<Query> clauses, Occur occur) {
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
