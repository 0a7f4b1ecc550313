package org.gramsieve.cli.hits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveQuery;

/** One query on the sieve field, or one for each {@code -e}. A document scores by the best. */
public record Patterns(List<SieveQuery> queries) implements Criterion {
  @Override
  public Query query() {
    return queries.size() == 1 ? queries.get(0) : new DisjunctionMaxQuery(List.copyOf(queries), 0);
  }

  @Override
  public List<Occurrence> find(List<String> values) {
    if (queries.size() == 1) {
      return queries.get(0).find(values);
    }
    List<Occurrence> found = new ArrayList<>();
    for (SieveQuery query : queries) {
      found.addAll(query.find(values));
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
