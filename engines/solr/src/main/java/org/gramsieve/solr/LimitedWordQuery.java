package org.gramsieve.solr;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.queries.WordQueryWrapper;
import org.gramsieve.search.WordQuery;

/** As {@link LimitedQuery}, for a word query. */
final class LimitedWordQuery extends WordQueryWrapper {
  LimitedWordQuery(WordQuery query) {
    super(query);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    return wrapped().createWeight(searcher, mode, boost, LimitedQuery.limitsOf(searcher));
  }
}
