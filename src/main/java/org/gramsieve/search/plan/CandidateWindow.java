package org.gramsieve.search.plan;

import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;

/**
 * The candidates among a range of documents. They are added in any order, and then read in order.
 *
 * <p>A few candidates are kept in a list, which is sorted once; many, in a bit for each document of
 * the range. So the cost follows the number of candidates, however wide the range is.
 */
final class CandidateWindow {
  /** Sorting one entry of the list takes about as long as clearing and reading so many bits. */
  private static final int DOCS_PER_ENTRY = 256;

  private static final int FIRST_PART = 1;

  /** The range of documents, {@code [from, to)}. */
  int from;

  int to;

  /** The list. Each entry packs a document into its high half, and a mask of parts into its low. */
  private long[] entries = new long[0];

  private int count;
  private int nextEntry;

  private boolean usesBits;
  private FixedBitSet docs = new FixedBitSet(0);

  /** Goes with the bits. It stays empty for as long as all candidates are first parts. */
  private int[] masks = new int[0];

  private int parts;

  /** Empties the window, and moves it to another range. */
  void reset(int from, int to) {
    if (usesBits) {
      docs.clear();
      Arrays.fill(masks, 0);
    }
    this.from = from;
    this.to = to;
    usesBits = false;
    count = 0;
    nextEntry = 0;
  }

  /** Adds some parts of a document in the range. */
  void add(int doc, int parts) {
    if (usesBits) {
      set(doc - from, parts);
      return;
    }
    entries = ArrayUtil.grow(entries, count + 1);
    entries[count++] = ((long) doc << Integer.SIZE) | parts;
    if (count > (to - from) / DOCS_PER_ENTRY) {
      switchToBits();
    }
  }

  private void switchToBits() {
    usesBits = true;
    if (docs.length() < to - from) {
      docs = new FixedBitSet(to - from);
      masks = new int[0];
    }
    for (int e = 0; e < count; e++) {
      set(docOf(entries[e]) - from, (int) entries[e]);
    }
  }

  private void set(int index, int parts) {
    if (masks.length == 0 && parts != FIRST_PART) {
      masks = new int[docs.length()];
      for (int known = nextBit(0); known < masks.length; known = nextBit(known + 1)) {
        masks[known] = FIRST_PART;
      }
    }
    docs.set(index);
    if (masks.length > 0) {
      masks[index] |= parts;
    }
  }

  /** Ends the adding, and starts the reading. */
  void finish() {
    if (!usesBits) {
      Arrays.sort(entries, 0, count);
    }
  }

  /** Returns the first candidate from a document in the range on, or {@code NO_MORE_DOCS}. */
  int advance(int target) {
    if (usesBits) {
      int index = nextBit(target - from);
      if (index == DocIdSetIterator.NO_MORE_DOCS) {
        return index;
      }
      parts = masks.length == 0 ? FIRST_PART : masks[index];
      return from + index;
    }
    while (nextEntry < count && docOf(entries[nextEntry]) < target) {
      nextEntry++;
    }
    int doc = nextEntry < count ? docOf(entries[nextEntry]) : DocIdSetIterator.NO_MORE_DOCS;
    for (parts = 0; nextEntry < count && docOf(entries[nextEntry]) == doc; nextEntry++) {
      parts |= (int) entries[nextEntry];
    }
    return doc;
  }

  /** Returns the parts of the candidate that {@link #advance} returned last. */
  int parts() {
    return parts;
  }

  private int nextBit(int index) {
    return index < docs.length() ? docs.nextSetBit(index) : DocIdSetIterator.NO_MORE_DOCS;
  }

  private static int docOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }
}
