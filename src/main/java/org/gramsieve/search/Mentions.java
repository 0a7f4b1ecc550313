package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.Version;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.index.SegmentText;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.terms.MatchingTerms;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.terms.TermSearch;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link RelevanceQuery} scores in one hit of a segment after another: how close and how
 * frequent the occurrences are, and how long the text is. It serves one thread.
 */
abstract class Mentions {
  final SieveQuery query;
  final Checkpoint checkpoint;

  /** The closeness of the closest occurrence. */
  float closest;

  /** The sum of the closeness of all. */
  double sum;

  /** The length, as the similarity encodes it. */
  long norm;

  private Mentions(SieveQuery query, Checkpoint checkpoint) {
    this.query = query;
    this.checkpoint = checkpoint;
  }

  static Mentions of(
      SieveQuery query, LeafReaderContext segment, Similarity similarity, Checkpoint checkpoint)
      throws IOException {
    return query.format() instanceof TermField field
        ? new InTerms(query, field, segment, checkpoint)
        : new InText(query, segment, similarity, checkpoint);
  }

  /** Sets the fields for a document that matches. Documents must come in order. */
  abstract void read(int doc) throws IOException;

  /** Returns the occurrences, each counted by how close it is compared with the closest. */
  final float frequency() {
    return (float) (sum / closest);
  }

  /** Sets {@link #closest} and {@link #sum} for some values, and keeps no list of occurrences. */
  final void count(List<FoldedText> values) {
    closest = 0;
    sum = 0;
    for (FoldedText value : values) {
      if (query instanceof AllQuery) {
        // A part that gives way may be found twice.
        query.occurrencesIn(0, value, checkpoint).forEach(this::add);
      } else {
        query.findIn(0, value, checkpoint, this::add);
      }
    }
  }

  private void add(TextOccurrence occurrence) {
    float closeness =
        occurrence.query() instanceof SharedPassageQuery passages
            ? passages.score(List.of(occurrence))
            : (float) (1 / (1 + occurrence.distance()));
    closest = Math.max(closest, closeness);
    sum += closeness;
  }

  /** Searches the text of each hit, which also gives its length. */
  private static final class InText extends Mentions {
    private final SegmentText text;
    private final Similarity similarity;

    InText(
        SieveQuery query, LeafReaderContext segment, Similarity similarity, Checkpoint checkpoint) {
      super(query, checkpoint);
      this.text = query.format().openText(segment.reader(), checkpoint);
      this.similarity = similarity;
    }

    @Override
    void read(int doc) throws IOException {
      List<FoldedText> values = text.values(doc);
      count(values);
      int length = 0;
      for (FoldedText value : values) {
        length += value.length();
      }
      norm =
          similarity.computeNorm(
              new FieldInvertState(
                  Version.LATEST.major,
                  query.field(),
                  IndexOptions.DOCS_AND_FREQS,
                  length,
                  length,
                  0,
                  length,
                  1,
                  length));
    }
  }

  /** Adds up the postings of all matching terms, in pages that only documents with a hit need. */
  private static final class InTerms extends Mentions {
    private static final int DOCS_PER_PAGE = 1 << 8;

    /** For each document, its {@link #closest} and then its {@link #sum}. */
    private final float[] @Nullable [] pages;

    private final @Nullable NumericDocValues norms;

    InTerms(SieveQuery query, TermField field, LeafReaderContext segment, Checkpoint checkpoint)
        throws IOException {
      super(query, checkpoint);
      pages = new float[1 + segment.reader().maxDoc() / DOCS_PER_PAGE][];
      norms = segment.reader().getNormValues(field.name());
      TextMatcher matcher = query.matcher(checkpoint);
      TermSearch search = TermSearch.of(field, segment, matcher, checkpoint);
      MatchingTerms terms = search == null ? null : search.open(matcher.screen(checkpoint));
      while (terms != null && terms.next() > 0) {
        count(List.of(field.folding().foldValue(terms.term(), checkpoint)));
        addTerm(terms.postings(PostingsEnum.FREQS));
      }
    }

    private void addTerm(PostingsEnum docs) throws IOException {
      for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        checkpoint.spend(8);
        float[] page = pageOf(doc);
        int at = 2 * (doc % DOCS_PER_PAGE);
        page[at] = Math.max(page[at], closest);
        page[at + 1] += (float) (sum * docs.freq());
      }
    }

    private float[] pageOf(int doc) {
      float[] page = pages[doc / DOCS_PER_PAGE];
      if (page == null) {
        page = new float[2 * DOCS_PER_PAGE];
        pages[doc / DOCS_PER_PAGE] = page;
      }
      return page;
    }

    @Override
    void read(int doc) throws IOException {
      float[] page = pageOf(doc);
      closest = page[2 * (doc % DOCS_PER_PAGE)];
      sum = page[2 * (doc % DOCS_PER_PAGE) + 1];
      norm = norms != null && norms.advanceExact(doc) ? norms.longValue() : 1;
    }
  }
}
