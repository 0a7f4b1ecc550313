package org.gramsieve.search.plan;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.match.Internal;

/** The documents that a filter lets through, each with the parts in which a match may start. */
@Internal
public abstract class Candidates extends DocIdSetIterator {
  private final long cost;
  protected int doc = -1;

  /** Candidates from this document on are not wanted, and may be left out. */
  int limit = NO_MORE_DOCS;

  Candidates(long cost) {
    this.cost = cost;
  }

  /** Returns the mask of parts of the current document, which is not empty. */
  public abstract int parts() throws IOException;

  /** Says that this will not be used again, so that its postings can serve the next filter. */
  void release() {}

  /** Sets the {@link #limit}, so that no time goes into looking for candidates beyond it. */
  void stopAt(int limit) {
    this.limit = limit;
  }

  /** Adds the candidates in a window's range to it. This cannot be used afterwards. */
  void collect(CandidateWindow window) throws IOException {
    stopAt(window.to);
    for (int next = advance(window.from); next < window.to; next = nextDoc()) {
      window.add(next, parts());
    }
    release();
  }

  /** As {@link #advance}, but stays on a document that is at or past the target already. */
  public final int advanceTo(int target) throws IOException {
    return doc >= target ? doc : advance(target);
  }

  @Override
  public final int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public final long cost() {
    return cost;
  }
}
