package org.gramsieve.search.plan;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * Takes the candidates of a filter in batches, and has the text of each batch fetched in one go.
 * Short texts lie far apart in memory, and a processor waits for many of them as long as for one.
 *
 * <p>A batch doubles for as long as all of its candidates are checked. So a search that skips
 * candidates or stops early fetches little that it does not use.
 */
final class Lookahead extends Candidates {
  /** From {@code bench/run earlier}. */
  private static final int MAX_BATCH = 64;

  /** Fetches the text of the first so many of some documents. */
  @FunctionalInterface
  interface Fetcher {
    void fetch(int[] docs, int count) throws IOException;
  }

  private final Candidates filter;
  private final Fetcher text;
  private int[] docs = new int[1];
  private int[] masks = new int[1];
  private int size;
  private int current;

  /** How many of the batch have been checked, which shows in their parts being asked for. */
  private int checked;

  Lookahead(Candidates filter, Fetcher text) {
    super(filter.cost());
    this.filter = filter;
    this.text = text;
  }

  @Override
  public int parts() throws IOException {
    checked++;
    return masks[current];
  }

  @Override
  public int advance(int target) throws IOException {
    while (current < size && docs[current] < target) {
      current++;
    }
    if (current == size) {
      fill(target, checked >= size ? Math.max(1, Math.min(MAX_BATCH, 2 * size)) : 1);
    }
    doc = size == 0 ? NO_MORE_DOCS : docs[current];
    return doc;
  }

  private void fill(int target, int wanted) throws IOException {
    docs = ArrayUtil.grow(docs, wanted);
    masks = ArrayUtil.grow(masks, wanted);
    size = 0;
    current = 0;
    checked = 0;
    while (size < wanted && filter.advanceTo(target) != NO_MORE_DOCS) {
      docs[size] = filter.docID();
      masks[size++] = filter.parts();
      target = filter.docID() + 1;
    }
    if (size > 1) {
      text.fetch(docs, size);
    }
  }
}
