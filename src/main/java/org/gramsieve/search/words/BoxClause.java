package org.gramsieve.search.words;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * The words of a search box, scored in its order. It belongs to one search, and is never cached.
 */
final class BoxClause extends Query {
  private final BoxWords words;
  private final WordOptions options;
  private final IndexSearcher searcher;

  private BoxClause(BoxWords words, WordOptions options, IndexSearcher searcher) {
    this.words = words;
    this.options = options;
    this.searcher = searcher;
  }

  /**
   * Returns a query with the hits of {@link ClauseTree#ofWords}, in the order of a search box.
   *
   * @param searcher the user's, for its statistics
   */
  static Query of(List<FieldSearch> fields, WordOptions options, IndexSearcher searcher) {
    return ClauseTree.meeting(
        WordDemands.of(fields, options),
        demands -> new BoxClause(new BoxWords(fields, demands, options), options, searcher));
  }

  @Override
  public Weight createWeight(IndexSearcher unused, ScoreMode mode, float boost) throws IOException {
    return new BoxWeight(this, words, options, searcher, mode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "the words of a search box";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** The same in every run, since Lucene orders some clauses by it. */
  @Override
  public int hashCode() {
    return words.words.size();
  }
}
