package org.gramsieve.search.words;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gramsieve.search.portable.PortableWeight;
import org.gramsieve.search.portable.UnscoredSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A filter for the documents that have some number of words. It stands in for a Boolean query's
 * minimum of matches, where the words are more than one Boolean query may hold. It belongs to one
 * search.
 */
final class CountingClause extends Query {
  private final Query counter;
  private final int minimum;

  /**
   * Creates a filter.
   *
   * @param counter scores a document by how many of the words it has
   */
  CountingClause(Query counter, int minimum) {
    this.counter = counter;
    this.minimum = minimum;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    Weight counts = counter.createWeight(searcher, ScoreMode.COMPLETE, 1);
    return new PortableWeight(this) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
        ScorerSupplier supplier = counts.scorerSupplier(context);
        if (supplier == null) {
          return null;
        }
        return new UnscoredSupplier(this, mode, context.reader().maxDoc()) {
          @Override
          public DocIdSetIterator iterator(long leadCost) throws IOException {
            return withEnough(supplier.get(leadCost));
          }

          @Override
          public long cost() {
            return supplier.cost();
          }
        };
      }

      @Override
      public Explanation explain(LeafReaderContext context, int doc) throws IOException {
        return WordSearch.scorerOn(this, context, doc) == null
            ? Explanation.noMatch("no match on " + parentQuery)
            : Explanation.match(0f, "match on " + parentQuery);
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return true;
      }
    };
  }

  private DocIdSetIterator withEnough(Scorer counts) {
    return TwoPhaseIterator.asDocIdSetIterator(
        new TwoPhaseIterator(counts.iterator()) {
          @Override
          public boolean matches() throws IOException {
            return counts.score() >= minimum;
          }

          @Override
          public float matchCost() {
            return minimum;
          }
        });
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "at least " + minimum + " words";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return minimum;
  }
}
