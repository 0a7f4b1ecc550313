package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.SegmentText;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.plan.SegmentSearch;
import org.gramsieve.search.portable.PortableWeight;
import org.jspecify.annotations.Nullable;

/** The weight of every {@link SieveQuery}. It does no work until it is given a segment. */
final class SieveWeight extends PortableWeight {
  private final SieveQuery query;
  private final ScoreMode mode;
  private final float boost;
  private final Cancellation cancellation;

  SieveWeight(SieveQuery query, ScoreMode mode, float boost, Cancellation cancellation) {
    super(query);
    this.query = query;
    this.mode = mode;
    this.boost = boost;
    this.cancellation = cancellation;
  }

  private @Nullable SegmentSearch plan(LeafReaderContext context, Checkpoint checkpoint)
      throws IOException {
    GramPostings segment = GramPostings.ofSieveField(context.reader(), query.format());
    return segment == null
        ? null
        : new SegmentSearch(
            segment, query.format(), query.matcher(checkpoint), !mode.isExhaustive(), checkpoint);
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    SegmentSearch search = plan(context, checkpoint);
    if (search == null || search.isEmpty()) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        SegmentText text = query.format().openText(context.reader(), checkpoint);
        return new SieveScorer(
            SieveWeight.this, query, search, text, mode, boost, leadCost, checkpoint);
      }

      @Override
      public long cost() {
        return SieveScorer.cost(search);
      }
    };
  }

  /** Reads no terms, since a highlighter may have swapped the field's terms for its own. */
  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    List<FoldedText> values = query.format().openText(context.reader(), checkpoint).values(doc);
    List<Occurrence> found = query.occurrences(values, checkpoint);
    return found.isEmpty()
        ? null
        : MatchesUtils.forField(query.field(), () -> new OccurrenceIterator(query, found, values));
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    SegmentSearch search = plan(context, checkpoint);
    if (search == null) {
      return Explanation.noMatch("no document of the segment has field " + query.field());
    }
    List<FoldedText> values = query.format().openText(context.reader(), checkpoint).values(doc);
    return Explainer.explain(query, boost, search, query.occurrences(values, checkpoint));
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return DocValues.isCacheable(context, query.field());
  }
}
