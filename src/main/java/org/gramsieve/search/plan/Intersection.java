package org.gramsieve.search.plan;

import java.io.IOException;
import org.gramsieve.index.Parts;
import org.gramsieve.match.text.Checkpoint;

/** The parts that are candidates of all of several filters. */
final class Intersection extends Candidates {
  private final Candidates[] all;
  private final Checkpoint checkpoint;
  private int parts;

  /** Intersects these filters, of which the rarest should come first. */
  Intersection(Candidates[] all, Checkpoint checkpoint) {
    super(all[0].cost());
    this.all = all;
    this.checkpoint = checkpoint;
  }

  @Override
  public int parts() {
    return parts;
  }

  @Override
  void release() {
    for (Candidates one : all) {
      one.release();
    }
  }

  @Override
  void stopAt(int limit) {
    super.stopAt(limit);
    for (Candidates one : all) {
      one.stopAt(limit);
    }
  }

  @Override
  public int advance(int target) throws IOException {
    while (true) {
      checkpoint.spend(16);
      doc = all[0].advance(target);
      if (doc >= limit) {
        doc = NO_MORE_DOCS;
        return doc;
      }
      target = agree();
      if (target == doc) {
        return doc;
      }
    }
  }

  /** Returns the current document if all agree on it, and otherwise the next worth trying. */
  private int agree() throws IOException {
    parts = Parts.ALL;
    // A mask is slow to decode, so the first is not read until a second filter has the document.
    for (int i = 1; i < all.length && parts != 0; i++) {
      int other = all[i].advanceTo(doc);
      if (other > doc) {
        return other;
      }
      parts &= all[i].parts() & all[0].parts();
    }
    parts &= all[0].parts();
    return parts != 0 ? doc : doc + 1;
  }
}
