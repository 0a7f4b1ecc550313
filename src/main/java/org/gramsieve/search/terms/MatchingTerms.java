package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/** Steps through the terms that a checker accepts, in their order. It serves one thread. */
@Internal
public abstract class MatchingTerms {
  private static final int STEPS_PER_CANDIDATE = 32;

  final TermJudge judge;
  private final TermStart start;
  private BytesRef term = new BytesRef();

  MatchingTerms(TermJudge judge, TermStart start) {
    this.judge = judge;
    this.start = start;
  }

  /** Goes to the next matching term, and returns its score; or 0 if there is none. */
  public final float next() throws IOException {
    for (BytesRef next = nextCandidate(); next != null; ) {
      BytesRef later = start.after(next);
      float score = later == null && mayMatch(next) ? judge.score(next) : 0;
      if (score > 0) {
        term = next;
        return score;
      }
      judge.checkpoint.spend(STEPS_PER_CANDIDATE);
      next = later == null ? nextCandidate() : candidateFrom(later);
    }
    return 0;
  }

  /** Returns the current term, as the index has it. */
  public final String term() {
    return term.utf8ToString();
  }

  /** Returns the documents of the current term, until the next call. */
  public abstract DocIdSetIterator docs() throws IOException;

  /** Returns new postings of the current term, with these flags of {@link PostingsEnum}. */
  public abstract PostingsEnum postings(int flags) throws IOException;

  /**
   * Returns an empty union, to which the current term can be added at any time.
   *
   * @param mayStopEarly whether the search is likely to want only the first thousand documents
   */
  TermUnion newUnion(int maxDoc, boolean mayStopEarly) {
    return new EagerUnion(this, maxDoc, mayStopEarly);
  }

  /** Returns the next term that may match, or null. */
  abstract @Nullable BytesRef nextCandidate() throws IOException;

  /**
   * As {@link #nextCandidate}, skipping the terms before some bytes that follow the current one.
   */
  abstract @Nullable BytesRef candidateFrom(BytesRef least) throws IOException;

  /** Returns false if a candidate can be ruled out for less than it costs to judge it. */
  boolean mayMatch(BytesRef candidate) {
    return true;
  }
}
