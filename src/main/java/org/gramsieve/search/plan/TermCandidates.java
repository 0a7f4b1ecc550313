package org.gramsieve.search.plan;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.Parts;
import org.jspecify.annotations.Nullable;

/** The documents of one term. */
final class TermCandidates extends Candidates {
  private final PostingsEnum postings;
  private final @Nullable GramPostings segment;

  /** Takes the parts from the postings of a segment's gram; or, with no segment, names them all. */
  TermCandidates(PostingsEnum postings, @Nullable GramPostings segment) {
    super(postings.cost());
    this.postings = postings;
    this.segment = segment;
  }

  @Override
  public int parts() throws IOException {
    return segment == null ? Parts.ALL : segment.parts(postings);
  }

  @Override
  void release() {
    if (segment != null) {
      segment.release(postings);
    }
  }

  @Override
  public int nextDoc() throws IOException {
    doc = postings.nextDoc();
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    doc = target == doc + 1 ? postings.nextDoc() : postings.advance(target);
    return doc;
  }
}
