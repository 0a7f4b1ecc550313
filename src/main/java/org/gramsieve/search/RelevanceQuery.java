package org.gramsieve.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.match.keyword.KeywordMatcher;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;

/**
 * Finds what another sieve query does, and scores it as the searcher's {@code Similarity} scores a
 * term: higher for more occurrences, in less text, of a query that fewer documents match.
 *
 * <pre>{@code
 * TopDocs top = searcher.search(body.approximate("shrike", 1).byRelevance(), 10);
 * }</pre>
 *
 * <p>An occurrence at distance d has a closeness of 1 / (1 + d); that of a shared passage is its
 * share of the text. The closest one counts as 1 in the frequency and the others in proportion, and
 * the similarity's score is multiplied by that closeness.
 *
 * <p>A document's length is the bytes of its folded text, or on terms the field's norm. The
 * matching documents of the searcher are counted up to 1,000, and estimated beyond that.
 */
public final class RelevanceQuery extends SieveQuery {
  private final SieveQuery query;
  private final boolean isSummed;

  RelevanceQuery(SieveQuery query) {
    this(query, false);
  }

  private RelevanceQuery(SieveQuery query, boolean isSummed) {
    super(query.format());
    this.query = query;
    this.isSummed = isSummed;
  }

  @Override
  public RelevanceQuery summedStatistics() {
    return new RelevanceQuery(query, true);
  }

  boolean isSummed() {
    return isSummed;
  }

  /** Returns the query that says what to find. */
  public SieveQuery getQuery() {
    return query;
  }

  /** Returns the score of {@link #getQuery}, since relevance takes an index. */
  @Override
  public float score(List<Occurrence> found) {
    return query.score(found);
  }

  @Override
  Weight weight(IndexSearcher searcher, ScoreMode mode, float boost, Cancellation cancellation) {
    try {
      return mode.needsScores()
          ? new RelevanceWeight(this, searcher, mode, boost, cancellation)
          : query.weight(searcher, mode, boost, cancellation);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<SieveQuery> simpleQueries() {
    return query.simpleQueries();
  }

  @Override
  public void checkComplete() {
    query.checkComplete();
  }

  @Override
  public boolean canRemoveAll() {
    return query.canRemoveAll();
  }

  @Override
  public long ramBytesUsed() {
    return query.ramBytesUsed();
  }

  @Override
  public long compiledRamBytes(Cancellation cancellation) {
    return query.compiledRamBytes(cancellation);
  }

  @Override
  TextMatcher compile(Checkpoint checkpoint) {
    return query.matcher(checkpoint);
  }

  @Override
  KeywordMatcher asKeywords() {
    return query.asKeywords();
  }

  @Override
  boolean scoresFromOccurrences(boolean needsScore) {
    return query.scoresFromOccurrences(needsScore);
  }

  @Override
  float scoreValues(List<FoldedText> values, float enough, Checkpoint checkpoint) {
    return query.scoreValues(values, enough, checkpoint);
  }

  @Override
  List<Occurrence> ifEnough(List<Occurrence> found) {
    return query.ifEnough(found);
  }

  @Override
  void findIn(int value, FoldedText text, Checkpoint checkpoint, Consumer<TextOccurrence> sink) {
    query.findIn(value, text, checkpoint, sink);
  }

  @Override
  Object identity() {
    return List.of(query, isSummed);
  }

  @Override
  String describe() {
    return "byRelevance(" + query.describe() + ")";
  }

  @Override
  String patternOf(TextOccurrence occurrence) {
    return query.patternOf(occurrence);
  }
}
