package org.gramsieve.cli.hits;

import java.io.IOException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.SmallFloat;
import org.jspecify.annotations.Nullable;

/**
 * Scores by the documents that an index holds now. Lucene's own statistics also count deleted ones,
 * until a merge drops them, so an updated index would rank otherwise than a scan.
 */
final class LiveSearcher extends IndexSearcher {
  LiveSearcher(IndexReader reader) {
    super(reader);
    setQueryCache(null);
  }

  /** Returns null for a term that only deleted documents have. */
  @Override
  public @Nullable TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq)
      throws IOException {
    long documents = docFreq;
    long occurrences = totalTermFreq;
    for (LeafReaderContext leaf : getIndexReader().leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      PostingsEnum postings =
          live == null ? null : leaf.reader().postings(term, PostingsEnum.FREQS);
      while (live != null
          && postings != null
          && postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (!live.get(postings.docID())) {
          documents--;
          occurrences -= postings.freq();
        }
      }
    }
    return documents == 0 ? null : new TermStatistics(term.bytes(), documents, occurrences);
  }

  /** Adds up the lengths in the norms, which are rounded, since no other is kept by document. */
  @Override
  public @Nullable CollectionStatistics collectionStatistics(String field) throws IOException {
    long documents = 0;
    long words = 0;
    for (LeafReaderContext leaf : getIndexReader().leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      NumericDocValues norms = leaf.reader().getNormValues(field);
      while (norms != null && norms.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if ((live == null || live.get(norms.docID())) && norms.longValue() != 0) {
          documents++;
          words += SmallFloat.byte4ToInt((byte) norms.longValue());
        }
      }
    }
    return documents == 0
        ? super.collectionStatistics(field)
        : new CollectionStatistics(field, documents, documents, words, words);
  }
}
