package org.gramsieve.search.plan;

import java.io.IOException;
import org.gramsieve.index.SegmentText;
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

  /** With fewer candidates, batches save less than they take to set up. */
  private static final int MIN_TO_LOOK_AHEAD = 64;

  private final SegmentSearch search;
  private final CostModel costs;
  private final SegmentText text;
  private Candidates candidates;
  private boolean isFiltered;

  /** Whether the choice between scan and filter is still open. */
  private boolean maySwitch;

  private double followingLeft;
  private double trialLeft;
  private int creditedHitsLeft;

  ScanOrFilter(
      SegmentSearch search, CostModel costs, SegmentText text, boolean trial, double following)
      throws IOException {
    this.search = search;
    this.costs = costs;
    this.text = text;
    this.followingLeft = following;
    this.trialLeft = trial ? TRIAL : 0;
    this.creditedHitsLeft = trial ? MAX_CREDITED_HITS : 0;
    Plan filter = trial || following > 0 ? null : search.filter();
    this.isFiltered = filter != null;
    this.maySwitch = trial || following > 0;
    this.candidates = filter == null ? search.allDocuments() : open(filter);
  }

  private Candidates open(Plan filter) throws IOException {
    Candidates opened = filter.opener().open();
    return costs.hasShortTexts()
            && !search.termsDecide()
            && filter.candidates() >= MIN_TO_LOOK_AHEAD
        ? new Lookahead(opened, text::fetch)
        : opened;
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
        candidates = open(filter);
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
