package org.gramsieve.search;

import java.io.IOException;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.RoaringDocIdSet;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.GramPostings;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.portable.PortableWeight;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.words.ShardSums;
import org.jspecify.annotations.Nullable;

/**
 * The weight of a {@link RelevanceQuery} whose scores are wanted. The query inside finds the hits,
 * and the similarity takes it for one term.
 */
final class RelevanceWeight extends PortableWeight {
  private final SieveQuery query;
  private final Similarity similarity;
  private final Cancellation cancellation;
  private final Weight unscored;

  /** The weight that finds the hits. If it can leave out the distant ones, it has scores. */
  private final Weight finder;

  /** The query, if the finder has scores. */
  private final @Nullable ApproximateQuery narrowable;

  private final HitCount hits;
  private final SimScorer simScorer;

  RelevanceWeight(
      RelevanceQuery ranked,
      IndexSearcher searcher,
      ScoreMode mode,
      float boost,
      Cancellation cancellation)
      throws IOException {
    super(ranked);
    this.query = ranked.getQuery();
    this.similarity = searcher.getSimilarity();
    this.cancellation = cancellation;
    unscored = query.weight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1, cancellation);
    narrowable = mode == ScoreMode.TOP_SCORES && query instanceof ApproximateQuery one ? one : null;
    finder = narrowable == null ? unscored : query.weight(searcher, mode, 1, cancellation);
    hits = new HitCount(unscored, searcher.getIndexReader());
    Sum sum =
        (figure, own) ->
            ranked.isSummed() ? ShardSums.of(searcher, ranked.field(), figure, own) : own;
    CollectionStatistics field = statistics(searcher.getIndexReader(), sum);
    long allHits = sum.of("hits of " + fingerprint(query), hits.count());
    long docFreq = Math.max(1, Math.min(allHits, field.docCount()));
    simScorer =
        similarity.scorer(
            boost, field, new TermStatistics(new BytesRef(query.describe()), docFreq, docFreq));
  }

  /**
   * Returns a hash that is the same on all servers, as that of a lean field's source need not be. A
   * description alone leaves out much of a long pattern or list.
   */
  private static int fingerprint(SieveQuery query) {
    return Objects.hash(
        query.describe(), query.simpleQueries().stream().map(SieveQuery::identity).toList());
  }

  /** Adds a named figure up over the shards, if the query asks for that. */
  private interface Sum {
    long of(String figure, long own) throws IOException;
  }

  /** These must cover the same shards as the count of hits, so the searcher's own will not do. */
  private CollectionStatistics statistics(IndexReader reader, Sum sum) throws IOException {
    long docs = 0;
    long length = 0;
    if (query.format() instanceof TermField) {
      docs = reader.getDocCount(query.field());
      length = reader.getSumTotalTermFreq(query.field());
    } else {
      for (LeafReaderContext segment : reader.leaves()) {
        GramPostings field = GramPostings.ofSieveField(segment.reader(), query.format());
        docs += field == null ? 0 : field.docCount();
        length += field == null ? 0 : textBytes(segment, field);
      }
    }
    docs = Math.max(1, sum.of("documents with text", docs));
    length = Math.max(docs, sum.of("length of text", length));
    long maxDoc = Math.max(docs, sum.of("all documents", reader.maxDoc()));
    return new CollectionStatistics(query.field(), maxDoc, docs, length, length);
  }

  private long textBytes(LeafReaderContext segment, GramPostings field) throws IOException {
    if (field.knowsTextBytes()) {
      return field.textBytes();
    }
    return query.format().openText(segment.reader(), Checkpoint.never()).values(0).stream()
        .mapToLong(FoldedText::length)
        .sum();
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    RoaringDocIdSet known = hits.hitsOf(segment);
    if (known != null) {
      return known.cardinality() == 0
          ? null
          : supplier(
              leadCost -> new RelevanceScorer(this, known, mentionsIn(segment), simScorer),
              known::cardinality);
    }
    ScorerSupplier found = finder.scorerSupplier(segment);
    return found == null
        ? null
        : supplier(
            leadCost ->
                new RelevanceScorer(
                    this, found.get(leadCost), narrowable, mentionsIn(segment), simScorer),
            found::cost);
  }

  private static ScorerSupplier supplier(IOFunction<Long, Scorer> scorer, LongSupplier cost) {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return scorer.apply(leadCost);
      }

      @Override
      public long cost() {
        return cost.getAsLong();
      }
    };
  }

  private Mentions mentionsIn(LeafReaderContext segment) throws IOException {
    return Mentions.of(query, segment, similarity, new Checkpoint(cancellation::check));
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    Explanation found = unscored.explain(segment, doc);
    if (!found.isMatch()) {
      return found;
    }
    Mentions mentions = mentionsIn(segment);
    mentions.read(doc);
    Explanation frequency =
        Explanation.match(
            mentions.frequency(),
            "freq, the occurrences, each by its closeness over the closest's");
    Explanation relevance = simScorer.explain(frequency, mentions.norm);
    return Explanation.match(
        mentions.closest * relevance.getValue().floatValue(),
        getQuery() + " [" + similarity.getClass().getSimpleName() + "], product of:",
        Explanation.match(mentions.closest, "closeness of the closest occurrence"),
        relevance,
        Explanation.match(1f, "found as: " + Explainer.summary(found)));
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext segment, int doc) throws IOException {
    return unscored.matches(segment, doc);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return false;
  }
}
