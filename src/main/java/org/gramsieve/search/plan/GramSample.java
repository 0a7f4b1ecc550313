package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.match.text.Checkpoint;

/**
 * The masks of grams in a few hundred documents of a segment. Document frequencies cannot tell a
 * stock phrase from a chance meeting of common grams, though the two differ a hundredfold in their
 * candidates; the masks of a sample can, at a cost that does not grow with the segment.
 */
final class GramSample {
  /** About what sampling a gram costs. */
  private static final double COST = 8_000;

  /** A sample often saves nothing, so it may cost only this share of what is at stake. */
  private static final double MAX_SHARE = 0.05;

  /** The sample is runs of neighbours, since postings are decoded in blocks. */
  private static final int RUNS = 8;

  private static final int DOCS_OF_A_RUN = 48;
  private static final int MASKS_IN_A_WORD = Long.SIZE / Integer.SIZE;
  private static final int MAX_REMEMBERED = 1024;

  private final GramPostings segment;
  private final Checkpoint checkpoint;
  private final int runLength;
  private final Map<BytesRef, long[]> known = new HashMap<>();

  GramSample(GramPostings segment, Checkpoint checkpoint) {
    this.segment = segment;
    this.checkpoint = checkpoint;
    this.runLength = Math.min(DOCS_OF_A_RUN, segment.maxDoc() / RUNS);
  }

  /** Returns whether it pays to sample this many grams, to save some of this much work. */
  boolean pays(int grams, double work) {
    return runLength > 0 && work > grams * COST / MAX_SHARE;
  }

  /** Returns the bits of the sampled parts that hold a gram, which must not be changed. */
  long[] parts(Lookup gram) throws IOException {
    long[] parts = known.get(gram.bytes());
    if (parts == null) {
      parts = read(gram);
      if (known.size() < MAX_REMEMBERED) {
        known.put(gram.bytes(), parts);
      }
    }
    return parts;
  }

  private long[] read(Lookup gram) throws IOException {
    long[] parts = new long[RUNS * runLength / MASKS_IN_A_WORD];
    if (gram.postings() == 0) {
      return parts;
    }
    checkpoint.spend((long) COST);
    PostingsEnum postings = segment.postings(gram);
    int stride = segment.maxDoc() / RUNS;
    for (int run = 0; run < RUNS; run++) {
      int first = run * stride + (stride - runLength) / 2;
      int doc = postings.docID() < first ? postings.advance(first) : postings.docID();
      for (; doc < first + runLength; doc = postings.nextDoc()) {
        int slot = run * runLength + doc - first;
        parts[slot / MASKS_IN_A_WORD] |= (long) segment.parts(postings) << (Integer.SIZE * slot);
      }
    }
    segment.release(postings);
    return parts;
  }

  /** Returns how many parts are in both sets. */
  static int count(long[] some, long[] others) {
    int count = 0;
    for (int w = 0; w < some.length; w++) {
      count += Long.bitCount(some[w] & others[w]);
    }
    return count;
  }

  /** Takes from a set the parts that are not in another, and returns how many are left. */
  static int retain(long[] some, long[] others) {
    int count = 0;
    for (int w = 0; w < some.length; w++) {
      some[w] &= others[w];
      count += Long.bitCount(some[w]);
    }
    return count;
  }

  /**
   * Corrects a guess at a number of parts by how many of them the sample has. The guess counts for
   * as much as one sampled part, so it decides only where the sample is too small to.
   */
  double correct(double guess, int sampled) {
    double share = (double) RUNS * runLength / segment.maxDoc();
    return guess * (sampled + 1) / (guess * share + 1);
  }
}
