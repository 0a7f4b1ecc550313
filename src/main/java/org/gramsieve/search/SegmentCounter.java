package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.index.SegmentText;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.terms.MatchingTerms;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.terms.TermSearch;

/** Adds the keywords in the hits of one segment to the sums of an {@link EntryCounter}. */
abstract class SegmentCounter implements LeafCollector {
  /** What has been counted of one keyword. */
  static final class Sum {
    long documents;
    long occurrences;
  }

  final KeywordsQuery list;
  final Checkpoint checkpoint;
  private final Map<Integer, Sum> sums;

  private SegmentCounter(KeywordsQuery list, Map<Integer, Sum> sums, Cancellation cancellation) {
    this.list = list;
    this.sums = sums;
    this.checkpoint = new Checkpoint(cancellation::check);
  }

  /** Returns a collector that adds to these sums, which go by the keywords' places in the list. */
  static SegmentCounter of(
      KeywordsQuery list,
      LeafReaderContext segment,
      Map<Integer, Sum> sums,
      Cancellation cancellation) {
    return list.format() instanceof TermField field
        ? new InTerms(list, field, segment, sums, cancellation)
        : new InText(list, segment, sums, cancellation);
  }

  @Override
  public final void setScorer(Scorable scorer) {}

  final void add(int place, long documents, long occurrences) {
    Sum sum = sums.computeIfAbsent(place, unused -> new Sum());
    sum.documents += documents;
    sum.occurrences += occurrences;
  }

  private static Map<Integer, Integer> countByPlace(List<? extends Occurrence> found) {
    Map<Integer, Integer> counts = new HashMap<>();
    found.forEach(one -> counts.merge(((TextOccurrence) one).place(), 1, Integer::sum));
    return counts;
  }

  /** Searches the text of each hit. */
  private static final class InText extends SegmentCounter {
    private final SegmentText text;

    InText(
        KeywordsQuery list,
        LeafReaderContext segment,
        Map<Integer, Sum> sums,
        Cancellation cancellation) {
      super(list, sums, cancellation);
      this.text = list.format().openText(segment.reader(), checkpoint);
    }

    @Override
    public void collect(int doc) throws IOException {
      countByPlace(list.occurrences(text.values(doc), checkpoint))
          .forEach((place, count) -> add(place, 1, count));
    }
  }

  /** Notes the hits, and at the end reads the postings of the terms that hold each keyword. */
  private static final class InTerms extends SegmentCounter {
    private record Holder(BytesRef term, int occurrences) {}

    private final TermField field;
    private final LeafReaderContext segment;
    private final Cancellation cancellation;
    private final FixedBitSet hits;

    InTerms(
        KeywordsQuery list,
        TermField field,
        LeafReaderContext segment,
        Map<Integer, Sum> sums,
        Cancellation cancellation) {
      super(list, sums, cancellation);
      this.field = field;
      this.segment = segment;
      this.cancellation = cancellation;
      this.hits = new FixedBitSet(segment.reader().maxDoc());
    }

    @Override
    public void collect(int doc) {
      hits.set(doc);
    }

    @Override
    public void finish() throws IOException {
      Terms terms = segment.reader().terms(field.name());
      if (terms == null || hits.scanIsEmpty()) {
        return;
      }
      if (list.getMinimumMatches() > 1) {
        keepHitsWithEnoughKeywords();
      }
      TermsEnum dictionary = terms.iterator();
      // For each document, one more than the place of the last keyword that it counted for.
      int[] counted = new int[hits.length()];
      for (Map.Entry<Integer, List<Holder>> keyword : holders().entrySet()) {
        for (Holder holder : keyword.getValue()) {
          if (dictionary.seekExact(holder.term)) {
            PostingsEnum postings = dictionary.postings(null, PostingsEnum.FREQS);
            count(keyword.getKey(), holder.occurrences, postings, counted);
          }
        }
      }
    }

    private void keepHitsWithEnoughKeywords() throws IOException {
      Scorer scorer =
          new TermsWeight(list, field, ScoreMode.COMPLETE_NO_SCORES, 1, cancellation)
              .scorer(segment);
      FixedBitSet enough = new FixedBitSet(hits.length());
      enough.or(scorer == null ? DocIdSetIterator.empty() : scorer.iterator());
      hits.and(enough);
    }

    private Map<Integer, List<Holder>> holders() throws IOException {
      Map<Integer, List<Holder>> holders = new HashMap<>();
      TextMatcher matcher = list.matcher(checkpoint);
      TermSearch search = TermSearch.of(field, segment, matcher, checkpoint);
      MatchingTerms terms = search == null ? null : search.open(matcher.screen(checkpoint));
      while (terms != null && terms.next() > 0) {
        BytesRef term = new BytesRef(terms.term());
        countByPlace(list.occurrencesIn(0, field.folding().foldValue(terms.term()), checkpoint))
            .forEach(
                (place, count) ->
                    holders
                        .computeIfAbsent(place, unused -> new ArrayList<>())
                        .add(new Holder(term, count)));
      }
      return holders;
    }

    private void count(int place, int inTerm, PostingsEnum postings, int[] counted)
        throws IOException {
      for (int doc = postings.nextDoc();
          doc != DocIdSetIterator.NO_MORE_DOCS;
          doc = postings.nextDoc()) {
        checkpoint.spend(8);
        if (hits.get(doc)) {
          add(place, counted[doc] == place + 1 ? 0 : 1, (long) inTerm * postings.freq());
          counted[doc] = place + 1;
        }
      }
    }
  }
}
