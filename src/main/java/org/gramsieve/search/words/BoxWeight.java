package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.gramsieve.search.portable.PortableWeight;
import org.jspecify.annotations.Nullable;

/** The weight of a search box's words, where a score is wanted. */
final class BoxWeight extends PortableWeight {
  /** Many sources say that they need scores and never read one, so only reading is refused. */
  private static final DoubleValues NO_SCORES =
      new DoubleValues() {
        @Override
        public double doubleValue() {
          throw new IllegalArgumentException(
              "the popularity cannot depend on the score that it is part of; give values of a field");
        }

        @Override
        public boolean advanceExact(int doc) {
          return true;
        }
      };

  private final BoxWords query;
  private final List<BoxField> fields = new ArrayList<>();
  private final int[][] points;
  private final @Nullable DoubleValuesSource popularity;
  private final ScoreMode mode;
  private final float boost;

  BoxWeight(
      Query clause,
      BoxWords query,
      WordOptions options,
      IndexSearcher searcher,
      ScoreMode mode,
      float boost)
      throws IOException {
    super(clause);
    this.query = query;
    this.mode = mode;
    this.boost = boost;
    DoubleValuesSource values = options.popularity();
    this.popularity = values == null ? null : values.rewrite(searcher);
    // One word has nothing to be weighed against.
    boolean weighs = query.words.size() > 1;
    boolean summed = options.summedStatistics();
    boolean mayUseHeap = !weighs || !BoxRarities.asksForEachTerm(searcher, summed);
    for (BoxWords.Field field : query.fields) {
      fields.add(new BoxField(field.search(), query.levels, mayUseHeap));
    }
    points =
        query.points(
            weighs ? new BoxRarities(query, fields, searcher, summed).ofWords() : new double[] {1});
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    BoxScorer scorer = scorerOf(context);
    long cost = scorer.iterator().cost();
    if (cost == 0) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return scorer;
      }

      @Override
      public long cost() {
        return cost;
      }
    };
  }

  /** Returns a scorer, which opens no postings until it is moved. */
  private BoxScorer scorerOf(LeafReaderContext context) throws IOException {
    @Nullable Ways[] ways = new Ways[fields.size()];
    for (int field = 0; field < ways.length; field++) {
      ways[field] = fields.get(field).open(context, Long.MAX_VALUE);
    }
    BoxRanker ranker =
        new BoxRanker(
            query,
            points,
            context,
            ways,
            popularity == null ? null : popularity.getValues(context, NO_SCORES));
    return new BoxScorer(
        this,
        query,
        ranker,
        context.reader().maxDoc(),
        boost,
        mode == ScoreMode.TOP_SCORES,
        fields.get(0).search.checkpoint());
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    return WordSearch.scorerOn(this, context, doc) instanceof BoxScorer scorer
        ? new BoxExplainer(query, scorer.ranker(), popularity != null)
            .explain(scorer.score(), boost)
        : Explanation.noMatch("too few of " + parentQuery);
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }
}
