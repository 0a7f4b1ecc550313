package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.TermFolder;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/** The matching terms among some of a dictionary on the heap. */
final class HeapTerms extends MatchingTerms {
  private final DocIdSetIterator ordinals;
  private final OrdinalPostings postings;
  private final BytesRef term = new BytesRef();

  HeapTerms(
      DocIdSetIterator ordinals,
      OrdinalPostings postings,
      TermFolder folder,
      TextMatcher.Checker checker,
      Checkpoint checkpoint) {
    super(folder, checker, checkpoint);
    this.ordinals = ordinals;
    this.postings = postings;
  }

  @Override
  @Nullable BytesRef nextCandidate() throws IOException {
    int ordinal = ordinals.nextDoc();
    return ordinal == DocIdSetIterator.NO_MORE_DOCS ? null : postings.terms().get(ordinal, term);
  }

  @Override
  public DocIdSetIterator docs() throws IOException {
    return postings.docs(ordinals.docID());
  }

  @Override
  public PostingsEnum places() throws IOException {
    return postings.seek(ordinals.docID()).postings(null, PostingsEnum.OFFSETS);
  }

  @Override
  public TermUnion newUnion(int maxDoc) {
    return postings.knowsCounts()
        ? new LazyUnion(ordinals, postings, maxDoc, checkpoint)
        : super.newUnion(maxDoc);
  }
}
