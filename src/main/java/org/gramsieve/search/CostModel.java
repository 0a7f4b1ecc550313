package org.gramsieve.search;

import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.index.Parts;

/**
 * What the steps of a search cost in one segment, in rough nanoseconds. Only the proportions
 * matter, and a wrong guess costs time, never a match.
 */
final class CostModel {
  /** Finding a term in the dictionary. */
  static final double SEEK = 500;

  /** Opening the postings of a term. */
  static final double TERM = 150;

  /** Reading a document and its mask from postings. */
  static final double POSTING = 3;

  private static final double DOCUMENT = 80;

  /** Below this, work is too little to weigh, and the filter is used whatever it saves. */
  private static final double NEGLIGIBLE = 50_000;

  private final double perDocument;
  private final double perCandidate;
  private final double scan;

  /** Creates the model for a matcher that takes this long for each byte that it checks. */
  CostModel(GramPostings segment, double perByte) {
    double bytes = (double) segment.textBytes() / Math.max(1, segment.docCount());
    perDocument = DOCUMENT + perByte * bytes;
    perCandidate = DOCUMENT + perByte * Math.min(bytes, Math.max(2 * Parts.SHORTEST, bytes / 4));
    scan = NEGLIGIBLE + perDocument * segment.docCount();
  }

  /** Returns the cost of checking all of one document. */
  double perDocument() {
    return perDocument;
  }

  /** Returns the cost of checking the parts of a document that a filter has picked. */
  double perCandidate() {
    return perCandidate;
  }

  /** Returns the cost of checking every document. */
  double scan() {
    return scan;
  }

  /** Returns the cost of picking and checking the candidates of a plan. */
  double total(Plan plan) {
    return plan.work() + plan.docs() * perCandidate;
  }

  /** Returns the cost of reading all postings of a lookup. */
  static double reading(Lookup lookup) {
    return SEEK + lookup.terms() * TERM + lookup.postings() * POSTING;
  }
}
