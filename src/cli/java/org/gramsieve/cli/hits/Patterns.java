package org.gramsieve.cli.hits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/**
 * One query on the sieve field, or one for each {@code -e}. A document scores by the best.
 *
 * @param minimum how many of them a document must match
 * @param byRelevance whether a document scores by the sum of their relevance, which takes an index
 */
public record Patterns(List<SieveQuery> queries, int minimum, boolean byRelevance)
    implements Criterion {
  public Patterns(List<SieveQuery> queries, int minimum) {
    this(queries, minimum, false);
  }

  public Patterns rankedByRelevance() {
    return new Patterns(queries, minimum, true);
  }

  @Override
  public Query query() {
    if (queries.size() == 1) {
      return byRelevance ? queries.get(0).byRelevance() : queries.get(0);
    }
    // Lucene's limit guards a server, and here the user has asked for each clause.
    IndexSearcher.setMaxClauseCount(
        Math.max(IndexSearcher.getMaxClauseCount(), 2 * queries.size()));
    BooleanQuery.Builder enough = new BooleanQuery.Builder().setMinimumNumberShouldMatch(minimum);
    queries.forEach(query -> enough.add(byRelevance ? query.byRelevance() : query, Occur.SHOULD));
    Query best = new DisjunctionMaxQuery(List.copyOf(queries), 0);
    if (byRelevance || minimum == 1) {
      return byRelevance ? enough.build() : best;
    }
    return new BooleanQuery.Builder()
        .add(best, Occur.MUST)
        .add(enough.build(), Occur.FILTER)
        .build();
  }

  @Override
  public List<Occurrence> find(List<String> values) {
    if (queries.size() == 1) {
      return queries.get(0).find(values);
    }
    List<Occurrence> found = new ArrayList<>();
    int matched = 0;
    for (SieveQuery query : queries) {
      matched += found.addAll(query.find(values)) ? 1 : 0;
    }
    if (matched < minimum) {
      return List.of();
    }
    found.sort(
        Comparator.comparingInt(Occurrence::value)
            .thenComparingInt(Occurrence::start)
            .thenComparingInt(Occurrence::end));
    return found;
  }

  @Override
  public float score(List<String> values, List<Occurrence> found) {
    if (queries.size() == 1) {
      return queries.get(0).score(found);
    }
    float best = 0;
    for (SieveQuery query : queries) {
      best = Math.max(best, query.score(query.find(values)));
    }
    return best;
  }
}
