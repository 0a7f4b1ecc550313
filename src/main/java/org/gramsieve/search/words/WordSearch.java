package org.gramsieve.search.words;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.word.Proximity;
import org.gramsieve.match.word.TokenMatcher;
import org.gramsieve.search.portable.DelegatingWeight;
import org.jspecify.annotations.Nullable;

/**
 * What a word query asks of an index, and the way to its weight.
 *
 * <p>For each field, a {@link FieldSearch} finds the forms of all words in each segment. A {@link
 * WordScorer} reads and scores the forms of one word, or a {@link PhraseScorer} those of all.
 * {@link ClauseTree} leaves the rest to Lucene's Boolean queries.
 */
@Internal
public record WordSearch(List<FieldWords> fields, WordOptions options) {
  /** The work of a long step, in a {@link Checkpoint}'s units: some milliseconds. */
  public static final long LONG_STEP = 1 << 23;

  /**
   * Creates the weight of a query.
   *
   * @param checkpoints gives one for each lookup and each scorer
   */
  public Weight weight(
      Query query,
      IndexSearcher searcher,
      ScoreMode mode,
      float boost,
      Supplier<Checkpoint> checkpoints)
      throws IOException {
    SearchMemory memory = SearchMemory.of(fields);
    List<FieldSearch> searches =
        fields.stream()
            .map(
                field ->
                    new FieldSearch(
                        field, searcher, options.summedStatistics(), memory, checkpoints))
            .toList();
    Proximity proximity = options.proximity();
    Query tree =
        options.searchBox() && mode.needsScores()
            ? BoxClause.of(searches, options, searcher)
            : proximity == null
                ? ClauseTree.ofWords(searches, options)
                : ClauseTree.ofPhrase(searches, proximity);
    // The clauses have the user's searcher for their statistics. This one keeps them out of its
    // cache.
    IndexSearcher plain = new IndexSearcher(searcher.getTopReaderContext());
    plain.setQueryCache(null);
    return new DelegatingWeight(query, tree.createWeight(plain, mode, boost)) {
      @Override
      public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
        if (scorerOn(this, context, doc) == null) {
          return null;
        }
        List<Matches> found = new ArrayList<>();
        for (FieldSearch field : searches) {
          Terms terms = context.reader().terms(field.name);
          List<TokenMatcher.Match> matches =
              terms == null || !terms.hasPositions()
                  ? List.of()
                  : TokenMatcher.withoutNested(field.matchesIn(context, doc, proximity));
          if (!matches.isEmpty()) {
            found.add(MatchesUtils.forField(field.name, () -> new WordMatches(query, matches)));
          }
        }
        return found.isEmpty()
            ? MatchesUtils.MATCH_WITH_NO_TERMS
            : MatchesUtils.fromSubMatches(found);
      }

      /** Lucene would not cache a Boolean query of many clauses, whose size it cannot tell. */
      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return true;
      }
    };
  }

  /** Returns about the most heap that a search takes on one thread, beside the query's own. */
  public static long ramBytesToSearch(QueryText text, WordOptions options) {
    return SearchMemory.estimate(text, options).bytes()
        + SearchMemory.bytesOfShortStarts(text, options);
  }

  /** Returns a scorer that stands on a document, or null if that does not match. */
  static @Nullable Scorer scorerOn(Weight weight, LeafReaderContext context, int doc)
      throws IOException {
    ScorerSupplier supplier = weight.scorerSupplier(context);
    if (supplier == null) {
      return null;
    }
    Scorer scorer = supplier.get(1);
    TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
    boolean matches =
        twoPhase == null
            ? scorer.iterator().advance(doc) == doc
            : twoPhase.approximation().advance(doc) == doc && twoPhase.matches();
    return matches ? scorer : null;
  }
}
