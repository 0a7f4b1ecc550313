package org.gramsieve.cli.hits;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.gramsieve.cli.store.WordsValue;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordFinder;
import org.gramsieve.search.WordQuery;

/**
 * The query of {@code --match}. A word weighs by how few documents have it, so only an index can
 * give scores. It serves one thread.
 *
 * @param analyzer cuts documents into words
 */
public record Words(WordQuery query, Analyzer analyzer, WordFinder finder) implements Criterion {
  public Words(WordQuery query, Analyzer analyzer) {
    this(query, analyzer, new WordFinder(query, query.fields().get(0), Cancellation.NEVER));
  }

  @Override
  public List<Occurrence> find(List<String> values) {
    return finder.find(values, WordsValue.analyzerFor(values.size(), analyzer));
  }

  @Override
  public float score(List<String> values, List<Occurrence> found) {
    return Hit.NO_SCORE;
  }
}
