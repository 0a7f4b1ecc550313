package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.TermFolder;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/** The matching terms of a dictionary on disk. */
final class DiskTerms extends MatchingTerms {
  private final TermsEnum terms;
  private @Nullable PostingsEnum docs;

  DiskTerms(
      TermsEnum terms, TermFolder folder, TextMatcher.Checker checker, Checkpoint checkpoint) {
    super(folder, checker, checkpoint);
    this.terms = terms;
  }

  @Override
  @Nullable BytesRef nextCandidate() throws IOException {
    return terms.next();
  }

  @Override
  public DocIdSetIterator docs() throws IOException {
    docs = terms.postings(docs, PostingsEnum.NONE);
    return docs;
  }

  @Override
  public PostingsEnum places() throws IOException {
    return terms.postings(null, PostingsEnum.OFFSETS);
  }
}
