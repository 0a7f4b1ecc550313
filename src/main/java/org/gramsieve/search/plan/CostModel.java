package org.gramsieve.search.plan;

import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Internal;

/**
 * What the steps of a search cost in one segment, in rough nanoseconds. Only the proportions
 * matter, and a wrong guess costs time, never a match. A candidate is one part of a document.
 *
 * <p>{@code bench/run costs} measures the times below, and {@code bench/run lean} judges those of a
 * lean field. The other numbers of this package are shares and thresholds, to be judged by the mean
 * times of {@code bench/run queries}.
 */
@Internal
public final class CostModel {
  /** Finding a term in the dictionary. */
  static final double SEEK = 500;

  /** Opening the postings of a term. */
  static final double TERM = 150;

  /** Opening them again, and skipping to a window of documents. */
  static final double REOPENING = 1000;

  /** Reading a document and its mask from postings. */
  static final double POSTING = 6;

  /** Asking a few other grams about one document of the rarest. */
  static final double INTERSECTING = 40;

  /** Finding a part's text, which is seldom in the processor's cache. */
  static final double PART = 150;

  /** The same in a scan, where each part follows the one before. */
  static final double NEXT_PART = 40;

  /** Fetching a document of a lean field, which decodes a part of a compressed block. */
  static final double FETCH = 8000;

  /** The same in a scan, where the block is decoded already. */
  static final double NEXT_FETCH = 150;

  /** Decoding a byte of such a block, and folding a byte of such a document. */
  static final double DECODING = 0.7;

  static final double FOLDING = 1;

  /** Below this, work is too little to weigh, and the filter is used whatever it saves. */
  private static final double NEGLIGIBLE = 50_000;

  /** Documents differ in length, so the average one has fewer parts than its length suggests. */
  private static final double MEAN_PART_BYTES = 1.5 * Parts.MIN_LENGTH;

  /** Up to this mean length, fetching texts in batches pays. From {@code bench/run earlier}. */
  private static final double MAX_SHORT_BYTES = 512;

  private static final double MAX_MEAN_PARTS = 0.6 * Parts.MAX_PARTS;

  /** A skip decodes about this many postings in vain, unless the skips lie closer together. */
  private static final double POSTINGS_PER_SKIP = 16;

  /**
   * Finding a document in the decoded postings, and reading its mask, costs as much as this many.
   */
  private static final double POSTINGS_PER_LOOKUP = 2;

  private final int docs;
  private final double partsOfADocument;
  private final double perCandidate;
  private final double perScannedPart;
  private final boolean hasShortTexts;

  /** The cost of decoding all blocks of a lean field's source; 0 for another field. */
  private final double allBlocks;

  /** Creates the model for a matcher that takes this long for each byte that it checks. */
  public CostModel(GramPostings segment, double perByte) {
    docs = Math.max(1, segment.docCount());
    double bytes = (double) segment.textBytes() / docs;
    hasShortTexts = !segment.isLean() && bytes <= MAX_SHORT_BYTES;
    if (segment.isLean()) {
      partsOfADocument = 1;
      perCandidate = FETCH + (DECODING + FOLDING + perByte) * bytes;
      perScannedPart = perCandidate - FETCH + NEXT_FETCH;
      allBlocks = DECODING * bytes * docs;
    } else {
      partsOfADocument = Math.max(1, Math.min(MAX_MEAN_PARTS, bytes / MEAN_PART_BYTES));
      perCandidate = PART + perByte * bytes / partsOfADocument;
      perScannedPart = perCandidate - PART + NEXT_PART;
      allBlocks = 0;
    }
  }

  /** Returns whether finding a document's text in memory is much of the cost of checking it. */
  boolean hasShortTexts() {
    return hasShortTexts;
  }

  /** Returns about how many parts the segment has. */
  double parts() {
    return docs * partsOfADocument;
  }

  /** Returns about how many parts hold one of a lookup's terms. */
  double parts(Lookup lookup) {
    // The more documents hold a gram, the more of each one's parts do.
    double share = Math.min(1, (double) lookup.postings() / docs);
    double further = (partsOfADocument - 1) * Math.sqrt(share);
    // The terms of a range are each rarer, and are taken to fall on the parts at random.
    return lookup.terms() <= 1
        ? lookup.postings() * (1 + further)
        : -parts() * Math.expm1(-lookup.postings() * (1 + further / 2) / parts());
  }

  /** Returns about how many parts are in either of two sets of these sizes. */
  double either(double some, double others) {
    return some + others * Math.max(0, 1 - some / parts());
  }

  /** Returns about how many documents this many candidates lie in, if they fall at random. */
  double documents(double candidates) {
    return -docs * Math.expm1(-candidates / docs);
  }

  /** Returns the cost of checking all of one document. */
  double perDocument() {
    return perCandidate * partsOfADocument;
  }

  /** Returns the cost of checking all of the next document in a scan. */
  double perScannedDocument() {
    return perScannedPart * partsOfADocument;
  }

  /** Returns the cost of checking one part. */
  double perCandidate() {
    return perCandidate;
  }

  /** Returns the cost of checking this many parts. Dense ones share the blocks of a source. */
  double checking(double candidates) {
    double sparse = candidates * perCandidate;
    return allBlocks == 0
        ? sparse
        : Math.min(
            sparse, allBlocks * Math.max(0, 1 - candidates / docs) + candidates * perScannedPart);
  }

  /** Returns the cost of checking every document. */
  double scan() {
    return NEGLIGIBLE + perScannedDocument() * docs;
  }

  /** Returns the cost of picking and checking the candidates of a plan. */
  double total(Plan plan) {
    return plan.work() + checking(plan.candidates());
  }

  /** Returns the cost of reading all postings of a lookup. */
  static double reading(Lookup lookup) {
    return SEEK + lookup.terms() * TERM + lookup.postings() * POSTING;
  }

  /** Returns the cost of asking the postings of a gram about this many documents. */
  static double skipping(Lookup gram, double docs) {
    return SEEK
        + POSTING
            * (Math.min(gram.postings() / 2.0, POSTINGS_PER_SKIP * docs)
                + POSTINGS_PER_LOOKUP * docs);
  }
}
