package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The matching terms among some of a dictionary on the heap. */
final class HeapTerms extends MatchingTerms {
  private final DocIdSetIterator ordinals;
  private final OrdinalPostings postings;
  private final BytesRef term = new BytesRef();

  HeapTerms(DocIdSetIterator ordinals, OrdinalPostings postings, TermJudge judge, TermStart start) {
    super(judge, start);
    this.ordinals = ordinals;
    this.postings = postings;
  }

  @Override
  @Nullable BytesRef nextCandidate() throws IOException {
    return termOf(ordinals.nextDoc());
  }

  @Override
  @Nullable BytesRef candidateFrom(BytesRef least) throws IOException {
    return termOf(ordinals.advance(postings.terms().firstWithStart(least)));
  }

  private @Nullable BytesRef termOf(int ordinal) {
    return ordinal == DocIdSetIterator.NO_MORE_DOCS ? null : postings.terms().get(ordinal, term);
  }

  @Override
  public DocIdSetIterator docs() throws IOException {
    return postings.docs(ordinals.docID());
  }

  @Override
  public PostingsEnum postings(int flags) throws IOException {
    return postings.seek(ordinals.docID()).postings(null, flags);
  }

  @Override
  TermUnion newUnion(int maxDoc, boolean mayStopEarly) {
    return postings.knowsCounts()
        ? new LazyUnion(ordinals, postings, maxDoc, mayStopEarly, judge.checkpoint)
        : super.newUnion(maxDoc, mayStopEarly);
  }
}
