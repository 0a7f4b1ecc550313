package org.gramsieve.search.plan;

import java.io.IOException;
import org.gramsieve.match.Internal;

/**
 * The candidates of a {@link SegmentSearch}. In two cases it starts with a scan, which offers every
 * document, and turns to the gram filter only once the scan has used up an allowance of time.
 *
 * <ul>
 *   <li>It <em>follows</em> another clause, which will ask about so few documents that checking
 *       them costs less than the filter. The allowance is what the filter would cost.
 *   <li>The filter is slow to start, and the search may stop early. If hits are dense, a short
 *       <em>trial</em> scan finds all that are needed. Each hit adds to its allowance.
 * </ul>
 */
@Internal
public final class ScanOrFilter {
  /** The nanoseconds that a trial may take without a hit. From {@code bench/run cliffs}. */
  private static final double TRIAL = 20_000;

  /**
   * The nanoseconds that each hit adds, so that a thousand cost what a wide range of terms does.
   */
  private static final double CREDIT_PER_HIT = 500;

  /** Lucene counts 1,000 hits before it stops early. A search far past that will not stop. */
  private static final int MAX_CREDITED_HITS = 2_000;

  private final SegmentSearch search;
  private final CostModel costs;
  private Candidates candidates;
  private boolean isFiltered;

  /** Whether the choice between scan and filter is still open. */
  private boolean maySwitch;

  private double followingLeft;
  private double trialLeft;
  private int creditedHitsLeft;

  ScanOrFilter(SegmentSearch search, CostModel costs, boolean trial, double following)
      throws IOException {
    this.search = search;
    this.costs = costs;
    this.followingLeft = following;
    this.trialLeft = trial ? TRIAL : 0;
    this.creditedHitsLeft = trial ? MAX_CREDITED_HITS : 0;
    Plan filter = trial || following > 0 ? null : search.filter();
    this.isFiltered = filter != null;
    this.maySwitch = trial || following > 0;
    this.candidates = filter == null ? search.allDocuments() : filter.opener().open();
  }

  /** Returns the first candidate from this document on, which may be the current one. */
  public int advanceTo(int target) throws IOException {
    if (maySwitch && target > candidates.docID()) {
      spendAllowance();
    }
    return candidates.advanceTo(target);
  }

  private void spendAllowance() throws IOException {
    if (followingLeft > 0) {
      followingLeft -= costs.perDocument();
    } else if (trialLeft > 0) {
      trialLeft -= costs.perScannedDocument();
    } else {
      maySwitch = false;
      Plan filter = search.filter();
      if (filter != null) {
        candidates = filter.opener().open();
        isFiltered = true;
      }
    }
  }

  /** Notes that the caller steps through the candidates, and so follows no other clause. */
  public void stopFollowing() {
    followingLeft = 0;
  }

  /** Returns whether the current candidate comes from a trial scan. */
  public boolean isOnTrial() {
    return maySwitch && followingLeft <= 0;
  }

  /** Notes that the current candidate matched. */
  public void countHit() {
    if (creditedHitsLeft > 0) {
      creditedHitsLeft--;
      trialLeft += costs.perScannedDocument() + CREDIT_PER_HIT;
    }
  }

  /** Returns the mask of the current candidate's parts in which a match may start. */
  public int parts() throws IOException {
    return candidates.parts();
  }

  /** Returns whether the current candidate is known to match, with a score of 1. */
  public boolean isMatch() {
    return isFiltered && search.termsDecide();
  }
}
