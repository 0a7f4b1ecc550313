package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.search.dictionary.ShortPostings;
import org.gramsieve.search.dictionary.SortedTerms;
import org.jspecify.annotations.Nullable;

/**
 * Gives the documents of a term by its ordinal: from the heap if they are there, else by a seek.
 */
final class OrdinalPostings {
  /** Stepping over this many terms on disk is no slower than a seek. */
  private static final int MAX_STEPS = 8;

  private final SortedTerms terms;
  private final ShortPostings.@Nullable Reader kept;
  private final Terms onDisk;
  private final BytesRef term = new BytesRef();
  private final KeptDocs keptDocs = new KeptDocs();
  private @Nullable TermsEnum cursor;
  private @Nullable PostingsEnum docs;

  /** The ordinal that the cursor is on. */
  private int current = Integer.MAX_VALUE;

  OrdinalPostings(SortedTerms terms, @Nullable ShortPostings kept, Terms onDisk) {
    this.terms = terms;
    this.kept = kept == null ? null : kept.reader();
    this.onDisk = onDisk;
  }

  SortedTerms terms() {
    return terms;
  }

  /** Reads from the memory that holds some terms, and returns a number that means nothing. */
  int touch(int[] ordinals, int count) {
    byte[] text = terms.text();
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += terms.start(ordinals[i]) + (kept == null ? 0 : kept.touch(ordinals[i]));
    }
    for (int i = 0; i < count && text.length > 0; i++) {
      sum += text[Math.min(terms.start(ordinals[i]), text.length - 1)];
      sum += text[Math.max(terms.start(ordinals[i] + 1) - 1, 0)];
    }
    return sum;
  }

  /** Returns whether {@link #summary} may be called. */
  boolean knowsCounts() {
    return kept != null;
  }

  /** Returns a term's number of documents and its first one, until the next call of any method. */
  ShortPostings.Reader summary(int ordinal) {
    Objects.requireNonNull(kept).seek(ordinal);
    return kept;
  }

  /** Returns a term's documents, until the next call of any method. */
  DocIdSetIterator docs(int ordinal) throws IOException {
    if (kept != null && summary(ordinal).hasAll()) {
      keptDocs.doc = -1;
      keptDocs.left = kept.docFreq();
      return keptDocs;
    }
    docs = seek(ordinal).postings(docs, PostingsEnum.NONE);
    return docs;
  }

  TermsEnum seek(int ordinal) throws IOException {
    if (cursor == null) {
      cursor = onDisk.iterator();
    }
    if (current > ordinal || ordinal - current > MAX_STEPS) {
      if (!cursor.seekExact(terms.get(ordinal, term))) {
        throw new IllegalStateException("the reader hides a term that its segment has: " + term);
      }
      current = ordinal;
    }
    for (; current < ordinal; current++) {
      cursor.next();
    }
    return cursor;
  }

  private final class KeptDocs extends DocIdSetIterator {
    int doc;
    int left;

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() {
      ShortPostings.Reader reader = Objects.requireNonNull(kept);
      doc = left-- <= 0 ? NO_MORE_DOCS : doc < 0 ? reader.firstDoc() : doc + reader.nextGap();
      return doc;
    }

    @Override
    public int advance(int target) throws IOException {
      return slowAdvance(target);
    }

    @Override
    public long cost() {
      return Objects.requireNonNull(kept).docFreq();
    }
  }
}
