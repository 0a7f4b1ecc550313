package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.TermFolder;
import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.TextMatcher;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.jspecify.annotations.Nullable;

/** Steps through the terms that a checker accepts, in their order. It serves one thread. */
@Internal
public abstract class MatchingTerms {
  /** What a checkpoint is told for reading a term, apart from its bytes. */
  private static final int STEPS_PER_TERM = 32;

  final Checkpoint checkpoint;
  private final TermFolder folder;
  private final TextMatcher.Checker checker;
  private BytesRef term = new BytesRef();

  MatchingTerms(TermFolder folder, TextMatcher.Checker checker, Checkpoint checkpoint) {
    this.folder = folder;
    this.checker = checker;
    this.checkpoint = checkpoint;
  }

  /** Goes to the next matching term, and returns its score; or 0 if there is none. */
  public final float next() throws IOException {
    for (BytesRef next = nextCandidate(); next != null; next = nextCandidate()) {
      checkpoint.spend(STEPS_PER_TERM + next.length);
      float score = score(next, folder, checker);
      if (score > 0) {
        term = next;
        return score;
      }
    }
    return 0;
  }

  /** Returns the score that a checker gives a term, which is 0 unless it matches. */
  public static float score(BytesRef term, TermFolder folder, TextMatcher.Checker checker) {
    Slice folded = folder.fold(term.bytes, term.offset, term.offset + term.length);
    if (folded.to == 0) {
      return 0;
    }
    checker.reset();
    checker.check(folded);
    return checker.score();
  }

  /** Returns the current term, as the index has it. */
  public final String term() {
    return term.utf8ToString();
  }

  /** Returns the documents of the current term, until the next call. */
  public abstract DocIdSetIterator docs() throws IOException;

  /** As {@link #docs}, with positions and offsets if the field has them. */
  public abstract PostingsEnum places() throws IOException;

  /** Returns an empty union, to which the current term can be added at any time. */
  public TermUnion newUnion(int maxDoc) {
    return new EagerUnion(this, maxDoc);
  }

  /** Returns the next term that may match, or null. */
  abstract @Nullable BytesRef nextCandidate() throws IOException;
}
