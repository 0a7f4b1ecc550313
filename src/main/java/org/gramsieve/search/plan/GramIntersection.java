package org.gramsieve.search.plan;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.Parts;
import org.gramsieve.match.text.Checkpoint;

/** The documents that hold some grams of a literal close enough together. */
final class GramIntersection extends Candidates {
  private final GramPostings segment;
  private final PostingsEnum[] grams;
  private final int gramSpread;
  private final int matchSpread;
  private final Checkpoint checkpoint;
  private int parts;

  /**
   * Creates an intersection.
   *
   * @param grams their postings, rarest first
   * @param shareAPart whether the literal is so short that one part must hold all of its grams
   */
  GramIntersection(Planning planning, PostingsEnum[] grams, boolean shareAPart) {
    super(grams[0].cost());
    this.segment = planning.segment();
    this.grams = grams;
    this.gramSpread = shareAPart ? 0 : planning.spread();
    this.matchSpread = shareAPart ? planning.spread() : 0;
    this.checkpoint = planning.checkpoint();
  }

  @Override
  public int parts() {
    return parts;
  }

  @Override
  void release() {
    for (PostingsEnum gram : grams) {
      segment.release(gram);
    }
  }

  @Override
  public int advance(int target) throws IOException {
    PostingsEnum rarest = grams[0];
    int next = target == doc + 1 ? rarest.nextDoc() : rarest.advance(target);
    while (next < limit) {
      checkpoint.spend(16);
      int agreed = firstAgreed(next);
      if (agreed > next) {
        next = agreed < limit ? rarest.advance(agreed) : agreed;
      } else if (readParts()) {
        doc = next;
        return doc;
      } else {
        next = rarest.nextDoc();
      }
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  /** Returns this document if all other grams have it, and otherwise the next worth trying. */
  private int firstAgreed(int wanted) throws IOException {
    for (int g = 1; g < grams.length; g++) {
      int other = grams[g].docID() < wanted ? grams[g].advance(wanted) : grams[g].docID();
      if (other > wanted) {
        return other;
      }
    }
    return wanted;
  }

  private boolean readParts() throws IOException {
    int shared = Parts.ALL;
    for (int g = 0; g < grams.length && shared != 0; g++) {
      shared &= Parts.starts(segment.parts(grams[g]), gramSpread);
    }
    parts = Parts.starts(shared, matchSpread);
    return parts != 0;
  }
}
