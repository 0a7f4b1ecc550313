package org.gramsieve.search.plan;

import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Internal;

/**
 * What the steps of a search cost in one segment, in rough nanoseconds. Only the proportions
 * matter, and a wrong guess costs time, never a match. A candidate is one part of a document.
 */
@Internal
public final class CostModel {
  /** Finding a term in the dictionary. */
  static final double SEEK = 500;

  /** Opening the postings of a term. */
  static final double TERM = 150;

  /** Reading a document and its mask from postings. */
  static final double POSTING = 3;

  /** Asking a few other grams about one document of the rarest. */
  static final double INTERSECTING = 40;

  /** Finding a part's text, which is seldom in the processor's cache. */
  private static final double PART = 150;

  /** Below this, work is too little to weigh, and the filter is used whatever it saves. */
  private static final double NEGLIGIBLE = 50_000;

  private final int docs;
  private final double partsOfADocument;
  private final double perCandidate;

  /** Creates the model for a matcher that takes this long for each byte that it checks. */
  public CostModel(GramPostings segment, double perByte) {
    docs = Math.max(1, segment.docCount());
    double bytes = (double) segment.textBytes() / docs;
    // Documents differ in length, so their parts are longer than those of the average one.
    partsOfADocument = Math.max(1, Math.min(Parts.MOST * 0.6, bytes / (1.5 * Parts.SHORTEST)));
    perCandidate = PART + perByte * bytes / partsOfADocument;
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
    return lookup.terms() <= 1
        ? lookup.postings() * (1 + further)
        : -parts() * Math.expm1(-lookup.postings() * (1 + further / 2) / parts());
  }

  /** Returns about how many parts are in either of two sets of these sizes. */
  double either(double some, double others) {
    return some + others * Math.max(0, 1 - some / parts());
  }

  /** Returns about how many documents this many candidates are of. */
  double documents(double candidates) {
    return -docs * Math.expm1(-candidates / docs);
  }

  /** Returns the cost of checking all of one document. */
  double perDocument() {
    return perCandidate * partsOfADocument;
  }

  /** Returns the cost of checking one part. */
  double perCandidate() {
    return perCandidate;
  }

  /** Returns the cost of checking every document. */
  double scan() {
    return NEGLIGIBLE + perDocument() * docs;
  }

  /** Returns the cost of picking and checking the candidates of a plan. */
  double total(Plan plan) {
    return plan.work() + plan.candidates() * perCandidate;
  }

  /** Returns the cost of reading all postings of a lookup. */
  static double reading(Lookup lookup) {
    return SEEK + lookup.terms() * TERM + lookup.postings() * POSTING;
  }

  /** Returns the cost of asking the postings of a gram about this many documents. */
  static double skipping(Lookup gram, double docs) {
    return SEEK + POSTING * (Math.min(gram.postings() / 2.0, 16 * docs) + 2 * docs);
  }
}
