package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.terms.MatchingTerms;
import org.gramsieve.search.terms.TermField;
import org.gramsieve.search.terms.TermSearch;
import org.jspecify.annotations.Nullable;

/** Adds up the postings of all matching terms, in pages that only documents with a hit need. */
final class TermMentions extends Mentions {
  private static final int DOCS_PER_PAGE = 1 << 8;

  /** For each document, its {@link #closest} and then its {@link #sum}. */
  private final float[] @Nullable [] pages;

  private final @Nullable NumericDocValues norms;

  TermMentions(SieveQuery query, TermField field, LeafReaderContext segment, Checkpoint checkpoint)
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
