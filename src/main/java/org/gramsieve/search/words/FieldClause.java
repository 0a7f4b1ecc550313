package org.gramsieve.search.words;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.text.Wording;
import org.gramsieve.match.word.Proximity;
import org.jspecify.annotations.Nullable;

/**
 * One word in one field, or a phrase of all its words, as a clause for Lucene's Boolean queries. It
 * belongs to one search, and is never cached.
 */
final class FieldClause extends Query {
  private final FieldSearch search;
  private final List<WordClause> words;
  private final @Nullable Proximity proximity;

  FieldClause(FieldSearch search, List<WordClause> words, @Nullable Proximity proximity) {
    this.search = search;
    this.words = words;
    this.proximity = proximity;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    return new FieldWeight(this, search, words, proximity, mode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return proximity == null
        ? "word " + Wording.quote(words.get(0).name().utf8ToString()) + " in " + search.name
        : "words " + Wording.quote(search.words.text()) + " together in " + search.name;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** The same in every run, since Lucene orders some clauses by it. */
  @Override
  public int hashCode() {
    return 31 * search.name.hashCode() + words.get(0).name().bytes.length;
  }
}
