package org.gramsieve.search.terms;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.DocIdSetBuilder;

/** Reads each term's documents as it is added, since coming back to it would take a seek. */
final class EagerUnion implements TermUnion {
  private final MatchingTerms terms;
  private final DocIdSetBuilder union;
  private final int maxDoc;
  private long postings;

  EagerUnion(MatchingTerms terms, int maxDoc) {
    this.terms = terms;
    this.union = new DocIdSetBuilder(maxDoc);
    this.maxDoc = maxDoc;
  }

  @Override
  public void addCurrent() throws IOException {
    DocIdSetIterator docs = terms.docs();
    postings += docs.cost();
    terms.checkpoint.spend(100 + 2 * docs.cost());
    union.grow((int) docs.cost()).add(docs);
  }

  @Override
  public long cost() {
    return Math.min(maxDoc, postings);
  }

  @Override
  public DocIdSetIterator iterator(boolean mayStopEarly) throws IOException {
    return union.build().iterator();
  }
}
