package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.gramsieve.match.text.Checkpoint;

/**
 * Gathers the candidates of any number of filters, one filter at a time, so that only one is open
 * at once. It keeps a list while they are few, and a mask for each document once they are many; so
 * its cost follows the number of candidates, not the size of the segment.
 */
final class Union {
  /** Sorting an entry of the list costs as much as clearing and reading this many masks. */
  private static final int MASKS_FOR_AN_ENTRY = 64;

  private final int maxDoc;
  private final Checkpoint checkpoint;

  /** Each is a document above a mask. */
  private long[] entries = new long[0];

  private int[] masks = new int[0];
  private int count;

  Union(int maxDoc, Checkpoint checkpoint) {
    this.maxDoc = maxDoc;
    this.checkpoint = checkpoint;
  }

  void add(Candidates more) throws IOException {
    checkpoint.spend(200 + 4 * more.cost());
    while (masks.length == 0 && more.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      entries = ArrayUtil.grow(entries, count + 1);
      entries[count++] = ((long) more.docID() << Integer.SIZE) | more.parts();
      if (count > maxDoc / MASKS_FOR_AN_ENTRY) {
        masks = new int[maxDoc];
        for (int e = 0; e < count; e++) {
          masks[docOf(entries[e])] |= (int) entries[e];
        }
      }
    }
    if (more.docID() != DocIdSetIterator.NO_MORE_DOCS) {
      count = (int) Math.min(maxDoc, count + more.cost());
      for (int doc = more.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = more.nextDoc()) {
        masks[doc] |= more.parts();
      }
    }
  }

  private static int docOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  Candidates build() {
    if (masks.length > 0) {
      return new Masks(masks, count);
    }
    Arrays.sort(entries, 0, count);
    return new Entries(entries, count);
  }

  private static final class Entries extends Candidates {
    private final long[] entries;
    private final int count;
    private int next;
    private int parts;

    Entries(long[] entries, int count) {
      super(count);
      this.entries = entries;
      this.count = count;
    }

    @Override
    public int parts() {
      return parts;
    }

    @Override
    public int advance(int target) {
      while (next < count && docOf(entries[next]) < target) {
        next++;
      }
      doc = next < count ? docOf(entries[next]) : NO_MORE_DOCS;
      for (parts = 0; next < count && docOf(entries[next]) == doc; next++) {
        parts |= (int) entries[next];
      }
      return doc;
    }
  }

  private static final class Masks extends Candidates {
    private final int[] masks;

    Masks(int[] masks, int cost) {
      super(cost);
      this.masks = masks;
    }

    @Override
    public int parts() {
      return masks[doc];
    }

    @Override
    public int advance(int target) {
      while (target < masks.length && masks[target] == 0) {
        target++;
      }
      doc = target < masks.length ? target : NO_MORE_DOCS;
      return doc;
    }
  }
}
