package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The matching terms among some of a dictionary on the heap. */
final class HeapTerms extends MatchingTerms {
  private static final int BATCH_SIZE = 64;

  private final DocIdSetIterator ordinals;
  private final OrdinalPostings postings;
  private final BytesRef term = new BytesRef();
  private final int[] batch = new int[BATCH_SIZE];
  private int size;
  private int next;
  private int current = -1;

  /** Keeps the compiler from dropping reads whose only purpose is to fetch memory. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  HeapTerms(DocIdSetIterator ordinals, OrdinalPostings postings, TermJudge judge, TermStart start) {
    super(judge, start);
    this.ordinals = ordinals;
    this.postings = postings;
  }

  @Override
  @Nullable BytesRef nextCandidate() throws IOException {
    return from(current + 1);
  }

  @Override
  @Nullable BytesRef candidateFrom(BytesRef least) throws IOException {
    return from(postings.terms().firstWithStart(least));
  }

  private @Nullable BytesRef from(int target) throws IOException {
    while (next < size && batch[next] < target) {
      next++;
    }
    if (next == size && !fill(target)) {
      return null;
    }
    current = batch[next++];
    return postings.terms().get(current, term);
  }

  /**
   * Takes the next candidates, and reads a little of each. They lie far apart in memory, and in so
   * short a loop the processor waits for many at once. It saves a fifth in {@code bench/run terms
   * --keywords}.
   */
  private boolean fill(int target) throws IOException {
    next = 0;
    size = 0;
    int ordinal = ordinals.docID() < target ? ordinals.advance(target) : ordinals.docID();
    for (;
        size < batch.length && ordinal != DocIdSetIterator.NO_MORE_DOCS;
        ordinal = ordinals.nextDoc()) {
      batch[size++] = ordinal;
    }
    touched += postings.touch(batch, size);
    return size > 0;
  }

  @Override
  public DocIdSetIterator docs() throws IOException {
    return postings.docs(current);
  }

  @Override
  public PostingsEnum postings(int flags) throws IOException {
    return postings.seek(current).postings(null, flags);
  }

  @Override
  TermUnion newUnion(int maxDoc, boolean mayStopEarly) {
    return postings.knowsCounts()
        ? new LazyUnion(() -> current, postings, maxDoc, mayStopEarly, judge.checkpoint)
        : super.newUnion(maxDoc, mayStopEarly);
  }
}
