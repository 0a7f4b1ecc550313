package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The matching terms of a dictionary on disk. */
final class DiskTerms extends MatchingTerms {
  private final TermsEnum terms;
  private final @Nullable TermScreen screen;
  private @Nullable PostingsEnum docs;

  DiskTerms(TermsEnum terms, @Nullable TermScreen screen, TermJudge judge, TermStart start) {
    super(judge, start);
    this.screen = screen;
    this.terms = terms;
  }

  @Override
  @Nullable BytesRef nextCandidate() throws IOException {
    return terms.next();
  }

  @Override
  @Nullable BytesRef candidateFrom(BytesRef least) throws IOException {
    return terms.seekCeil(least) == TermsEnum.SeekStatus.END ? null : terms.term();
  }

  @Override
  boolean mayMatch(BytesRef candidate) {
    return screen == null || screen.mayMatch(candidate);
  }

  @Override
  public DocIdSetIterator docs() throws IOException {
    docs = terms.postings(docs, PostingsEnum.NONE);
    return docs;
  }

  @Override
  public PostingsEnum postings(int flags) throws IOException {
    return terms.postings(null, flags);
  }
}
