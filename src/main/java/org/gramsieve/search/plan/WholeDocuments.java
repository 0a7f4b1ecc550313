package org.gramsieve.search.plan;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.index.Parts;

/** Documents of which all parts are candidates. */
final class WholeDocuments extends Candidates {
  private final DocIdSetIterator docs;

  WholeDocuments(DocIdSetIterator docs) {
    super(docs.cost());
    this.docs = docs;
  }

  @Override
  public int parts() {
    return Parts.ALL;
  }

  @Override
  public int advance(int target) throws IOException {
    doc = target == doc + 1 ? docs.nextDoc() : docs.advance(target);
    return doc;
  }
}
