package org.gramsieve.cli.hits;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexReader;
import org.gramsieve.cli.store.WordsValue;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordFinder;
import org.gramsieve.search.WordQuery;

/**
 * The query of {@code --match} or {@code --search-box}. A word weighs by how few documents have it,
 * so only an index can give scores. It serves one thread.
 *
 * @param analyzer cuts documents into words
 */
public record Words(WordQuery query, Analyzer analyzer, WordFinder finder) implements Criterion {
  public Words(WordQuery query, Analyzer analyzer) {
    this(query, analyzer, new WordFinder(query, query.fields().get(0), Cancellation.NEVER));
  }

  /**
   * Whether even its hits depend on the other documents, so that it must be {@link #decidedFor} an
   * index.
   */
  public boolean countsDocuments() {
    return query.typosIfFewerThan().isPresent();
  }

  /** Returns what finds in each text just what a search of this index matches. */
  public Words decidedFor(IndexReader reader) throws IOException {
    return countsDocuments()
        ? new Words(query.decideTypos(new LiveSearcher(reader)), analyzer)
        : this;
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
