package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.DocIdSetBuilder;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.dictionary.ShortPostings;

/**
 * Notes the ordinals of terms, and reads their documents only when those are asked for. A search
 * that may stop early gets them a window at a time, and a term that starts later is not sought.
 */
final class LazyUnion implements TermUnion {
  /** The postings expected in the first window: twice the hits that Lucene counts by default. */
  private static final int FIRST_POSTINGS = 2000;

  /** Each window is this many times the one before, as each seeks the frequent terms again. */
  private static final int GROWTH = 8;

  private final IntSupplier current;
  private final OrdinalPostings postings;
  private final int maxDoc;
  private final boolean mayStopEarly;
  private final Checkpoint checkpoint;
  private final DocIdSetBuilder ordinals;
  private long total;

  /** Creates an empty union, which is told the ordinal of the current term. */
  LazyUnion(
      IntSupplier current,
      OrdinalPostings postings,
      int maxDoc,
      boolean mayStopEarly,
      Checkpoint checkpoint) {
    this.mayStopEarly = mayStopEarly;
    this.current = current;
    this.postings = postings;
    this.maxDoc = maxDoc;
    this.checkpoint = checkpoint;
    this.ordinals = new DocIdSetBuilder(postings.terms().size());
  }

  @Override
  public void addCurrent() {
    ordinals.grow(1).add(current.getAsInt());
    total += postings.summary(current.getAsInt()).docFreq();
  }

  @Override
  public long cost() {
    return Math.min(maxDoc, total);
  }

  @Override
  public List<DocIdSetIterator> iterators() throws IOException {
    DocIdSet terms = ordinals.build();
    long window = 1 + (long) maxDoc * FIRST_POSTINGS / Math.max(1, total);
    return List.of(
        mayStopEarly && window < maxDoc / 2 ? new Windows(terms, window) : read(terms, 0, maxDoc));
  }

  /** Returns the documents in {@code [from, to)}. */
  private DocIdSetIterator read(DocIdSet terms, int from, int to) throws IOException {
    DocIdSetBuilder union = new DocIdSetBuilder(to);
    for (DocIdSetIterator each = terms.iterator();
        each.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; ) {
      ShortPostings.Reader term = postings.summary(each.docID());
      int count = term.docFreq();
      checkpoint.spend((term.hasAll() ? 20 : 1000) + 2L * Math.min(count, to - from));
      if (term.firstDoc() >= to) {
        continue;
      }
      DocIdSetIterator docs = postings.docs(each.docID());
      if (to - from == maxDoc) {
        union.grow(count).add(docs);
      } else {
        for (int doc = docs.advance(from); doc < to; doc = docs.nextDoc()) {
          union.grow(1).add(doc);
        }
      }
    }
    return union.build().iterator();
  }

  private final class Windows extends DocIdSetIterator {
    private final DocIdSet terms;
    private long nextSize;
    private DocIdSetIterator window = empty();
    private int windowEnd;
    private int doc = -1;

    Windows(DocIdSet terms, long firstSize) {
      this.terms = terms;
      this.nextSize = firstSize;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      doc = target < windowEnd ? window.advance(target) : NO_MORE_DOCS;
      while (doc == NO_MORE_DOCS && Math.max(target, windowEnd) < maxDoc) {
        int from = Math.max(target, windowEnd);
        windowEnd = (int) Math.min(maxDoc, from + nextSize);
        nextSize *= GROWTH;
        window = read(terms, from, windowEnd);
        doc = window.nextDoc();
      }
      return doc;
    }

    @Override
    public long cost() {
      return LazyUnion.this.cost();
    }
  }
}
