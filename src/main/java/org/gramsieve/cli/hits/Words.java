package org.gramsieve.cli.hits;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.cli.store.WordsValue;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;

/**
 * The query of {@code --match}. A word weighs by how few documents have it, so only an index can
 * give scores.
 *
 * @param analyzer cuts documents into words
 */
public record Words(WordQuery query, Analyzer analyzer) implements Criterion {
  @Override
  public List<Occurrence> find(List<String> values) {
    Analyzer asIndexed = WordsValue.analyzerFor(values.size(), analyzer);
    return query.find(query.fields().get(0), values, asIndexed, Cancellation.NEVER);
  }

  @Override
  public float score(List<String> values, List<Occurrence> found) {
    return Hit.NO_SCORE;
  }
}
