package org.gramsieve.search.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.DocIdSetBuilder;

/**
 * Reads each term's documents as it is added, since coming back to it would take a seek. For a
 * search that may stop early, the postings of the few most frequent terms are left unread.
 */
final class EagerUnion implements TermUnion {
  private static final int MAX_UNREAD_TERMS = 16;

  /** Reading fewer documents than this costs less than keeping their postings open. */
  private static final int MIN_UNREAD_DOCS = 512;

  private final MatchingTerms terms;
  private final DocIdSetBuilder union;
  private final boolean mayStopEarly;
  private final Queue<DocIdSetIterator> unread =
      new PriorityQueue<>(Comparator.comparingLong(DocIdSetIterator::cost));
  private long postings;

  EagerUnion(MatchingTerms terms, int maxDoc, boolean mayStopEarly) {
    this.terms = terms;
    this.union = new DocIdSetBuilder(maxDoc);
    this.mayStopEarly = mayStopEarly;
  }

  @Override
  public void addCurrent() throws IOException {
    DocIdSetIterator docs = terms.docs();
    postings += docs.cost();
    if (!mayStopEarly || docs.cost() < MIN_UNREAD_DOCS) {
      read(docs);
      return;
    }
    unread.add(terms.postings(PostingsEnum.NONE));
    if (unread.size() > MAX_UNREAD_TERMS) {
      read(unread.remove());
    }
  }

  private void read(DocIdSetIterator docs) throws IOException {
    terms.judge.checkpoint.spend(100 + 2 * docs.cost());
    union.grow((int) docs.cost()).add(docs);
  }

  @Override
  public long cost() {
    return postings;
  }

  @Override
  public List<DocIdSetIterator> iterators() throws IOException {
    List<DocIdSetIterator> all = new ArrayList<>(unread);
    all.add(union.build().iterator());
    return all;
  }
}
