package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.TokenText;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.portable.PortableScorer;
import org.gramsieve.search.portable.PortableWeight;
import org.gramsieve.search.terms.BestTermScorer;
import org.gramsieve.search.terms.KeywordDocs;
import org.gramsieve.search.terms.KeywordSums;
import org.gramsieve.search.terms.KeywordUnions;
import org.gramsieve.search.terms.MatchingTerms;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.terms.TermSearch;
import org.jspecify.annotations.Nullable;

/** The weight of a {@link SieveQuery} on the terms of an ordinary field. */
final class TermsWeight extends PortableWeight {
  private final SieveQuery query;
  private final TermField field;
  private final ScoreMode mode;
  private final float boost;
  private final Cancellation cancellation;

  TermsWeight(
      SieveQuery query, TermField field, ScoreMode mode, float boost, Cancellation cancellation) {
    super(query);
    this.query = query;
    this.field = field;
    this.mode = mode;
    this.boost = boost;
    this.cancellation = cancellation;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    TextMatcher matcher = query.matcher(checkpoint);
    TermSearch search = TermSearch.of(field, segment, matcher, checkpoint);
    if (search == null) {
      return null;
    }
    int maxDoc = segment.reader().maxDoc();
    if (query instanceof AllQuery all) {
      return sumsOf(search, all.simpleQueries().size(), 1, all::hitOf, maxDoc, checkpoint);
    }
    if (query instanceof KeywordsQuery list
        && (mode.needsScores() || list.getMinimumMatches() > 1)) {
      return sumsOf(
          search,
          list.getKeywords().size(),
          list.getMinimumMatches(),
          found -> new KeywordDocs.Hit(found.place(), KeywordScore.of(list, found)),
          maxDoc,
          checkpoint);
    }
    MatchingTerms terms = search.open(matcher.checker(mode.needsScores(), checkpoint));
    return BestTermScorer.supplier(this, terms, maxDoc, mode, boost);
  }

  /** Scores by the sum over some keywords or parts, of which a document needs a minimum. */
  private @Nullable ScorerSupplier sumsOf(
      TermSearch search,
      int count,
      int minimum,
      Function<TextOccurrence, KeywordDocs.Hit> hitOf,
      int maxDoc,
      Checkpoint checkpoint)
      throws IOException {
    TextMatcher matcher = query.matcher(checkpoint);
    IOSupplier<MatchingTerms> terms = () -> search.open(matcher.screen(checkpoint));
    Function<String, List<KeywordDocs.Hit>> hits =
        term ->
            query.occurrencesIn(0, field.folding().foldValue(term), checkpoint).stream()
                .map(hitOf)
                .distinct()
                .toList();
    KeywordDocs sums =
        count <= KeywordUnions.MAX_KEYWORDS
            ? new KeywordUnions(terms.get(), hits, minimum, maxDoc)
            : new KeywordSums(terms, hits, minimum, maxDoc, KeywordSums.MAX_PAIRS);
    return sums.cost() == 0 ? null : supplierOf(sums, matcher.maxScore());
  }

  private ScorerSupplier supplierOf(KeywordDocs sums, float maxScore) {
    Scorer scorer =
        new PortableScorer(this) {
          @Override
          public int docID() {
            return sums.docID();
          }

          @Override
          public DocIdSetIterator iterator() {
            return sums;
          }

          @Override
          public float score() {
            return boost * sums.score();
          }

          @Override
          public float getMaxScore(int upTo) {
            return boost * maxScore;
          }
        };
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return scorer;
      }

      @Override
      public long cost() {
        return sums.cost();
      }
    };
  }

  /** Takes the terms of a document that have an occurrence. */
  private interface TermConsumer {
    void accept(FoldedText term, MatchingTerms on) throws IOException;
  }

  /** Returns the occurrences in a document, each matching term counting as a value. */
  private List<Occurrence> occurrences(
      TermSearch search, int doc, Checkpoint checkpoint, TermConsumer each) throws IOException {
    List<FoldedText> values = new ArrayList<>();
    MatchingTerms terms = search.open(query.matcher(checkpoint).screen(checkpoint));
    while (terms.next() > 0) {
      checkpoint.spend(1000);
      if (terms.docs().advance(doc) == doc) {
        values.add(field.folding().foldValue(terms.term()));
        each.accept(values.get(values.size() - 1), terms);
      }
    }
    return query.occurrences(values, checkpoint);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext segment, int doc) throws IOException {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    TermSearch search = TermSearch.of(field, segment, query.matcher(checkpoint), checkpoint);
    if (search == null) {
      return null;
    }
    List<TermMatches.Place> places = new ArrayList<>();
    TermConsumer placer =
        (term, on) -> {
          if (search.hasPositions()) {
            addPlaces(
                query.occurrencesIn(0, term, checkpoint),
                term,
                on.postings(PostingsEnum.OFFSETS),
                doc,
                places);
          }
        };
    if (occurrences(search, doc, checkpoint, placer).isEmpty()) {
      return null;
    }
    List<TermMatches.Place> inOrder = places.stream().distinct().sorted().toList();
    return inOrder.isEmpty()
        ? MatchesUtils.MATCH_WITH_NO_TERMS
        : MatchesUtils.forField(field.name(), () -> new TermMatches(query, inOrder));
  }

  private static void addPlaces(
      List<TextOccurrence> inTerm,
      FoldedText term,
      PostingsEnum tokens,
      int doc,
      List<TermMatches.Place> places)
      throws IOException {
    tokens.advance(doc);
    for (int left = tokens.freq(); left > 0; left--) {
      int position = tokens.nextPosition();
      // Without offsets in the index, both are -1, and so are those of the occurrences.
      FoldedText token = TokenText.of(term, tokens.startOffset(), tokens.endOffset());
      for (TextOccurrence found : inTerm) {
        TextOccurrence placed = found.movedTo(0, token);
        places.add(new TermMatches.Place(position, placed.start(), placed.end()));
      }
    }
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    Checkpoint checkpoint = new Checkpoint(cancellation::check);
    TermSearch search = TermSearch.of(field, segment, query.matcher(checkpoint), checkpoint);
    if (search == null) {
      return Explanation.noMatch("no document of the segment has field " + field.name());
    }
    List<Occurrence> found = occurrences(search, doc, checkpoint, (term, on) -> {});
    return Explainer.explain(
        query, boost, "each matching term counts as a value; " + search.describe(), found);
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return true;
  }
}
