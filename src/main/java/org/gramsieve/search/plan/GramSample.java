package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.IdentityHashMap;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Mechanism;

/**
 * A few dozen documents of a literal's rarest gram, and which of their parts hold its other grams.
 * Document frequencies cannot tell a stock phrase from a chance meeting of common grams, though the
 * two differ a hundredfold in their candidates. A sample can, at a cost that does not grow with the
 * segment.
 */
final class GramSample {
  /** The sample is runs of neighbours, since postings are decoded in blocks. */
  private static final int RUNS = 8;

  private static final int DOCS_PER_RUN = 6;

  /** Sampling a gram skips once for each run. */
  private static final double COST = RUNS * CostModel.REOPENING;

  /** A sample often saves nothing, so it may cost only this share of what is at stake. */
  private static final double MAX_SHARE = 0.05;

  private final GramPostings segment;
  private final Checkpoint checkpoint;
  private final int[] docs = new int[RUNS * DOCS_PER_RUN];
  private int size;

  /** For each document, the parts that hold all grams that have been retained. */
  private final int[] masks = new int[docs.length];

  private final IdentityHashMap<Lookup, int[]> otherGrams = new IdentityHashMap<>();

  /** Samples a gram that the segment holds. */
  GramSample(Planning planning, Lookup rarest) throws IOException {
    this.segment = planning.segment();
    this.checkpoint = planning.checkpoint();
    PostingsEnum postings = segment.postings(rarest);
    int first = postings.nextDoc();
    int doc = first;
    for (int run = 0; run < RUNS; run++) {
      int start = first + (int) ((long) (segment.maxDoc() - first) * run / RUNS);
      doc = doc < start ? postings.advance(start) : doc;
      for (int n = 0; n < DOCS_PER_RUN && doc != DocIdSetIterator.NO_MORE_DOCS; n++) {
        docs[size] = doc;
        masks[size++] = segment.parts(postings);
        doc = postings.nextDoc();
      }
    }
    segment.release(postings);
  }

  /** Returns whether it pays to sample this many grams, to save some of this much work. */
  static boolean pays(int grams, double work) {
    return Mechanism.GRAM_SAMPLE.isOn() && work > grams * COST / MAX_SHARE;
  }

  /** Returns the number of sampled documents. */
  int size() {
    return size;
  }

  /** Returns how many of their parts hold all grams that have been retained. */
  int parts() {
    return partsAlsoIn(masks);
  }

  /** Returns how many of those parts hold a further gram. */
  int partsWith(Lookup gram) throws IOException {
    return partsAlsoIn(masksOf(gram));
  }

  /** Keeps only the parts that hold a further gram. */
  void retain(Lookup gram) throws IOException {
    int[] others = masksOf(gram);
    for (int i = 0; i < size; i++) {
      masks[i] &= others[i];
    }
  }

  private int partsAlsoIn(int[] others) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += Integer.bitCount(masks[i] & others[i]);
    }
    return count;
  }

  private int[] masksOf(Lookup gram) throws IOException {
    int[] found = otherGrams.get(gram);
    if (found == null) {
      checkpoint.spend((long) COST);
      found = new int[size];
      PostingsEnum postings = segment.postings(gram);
      for (int i = 0; i < size; i++) {
        if (masks[i] != 0) {
          int doc = postings.docID() < docs[i] ? postings.advance(docs[i]) : postings.docID();
          found[i] = doc == docs[i] ? segment.parts(postings) : 0;
        }
      }
      segment.release(postings);
      otherGrams.put(gram, found);
    }
    return found;
  }
}
