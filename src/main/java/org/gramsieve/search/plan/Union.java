package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.function.Supplier;

/**
 * The candidates of any of several filters, gathered for one window of documents at a time. A
 * search that stops early, or covers one partition of a segment, so pays for little that it does
 * not use.
 *
 * <p>The filters are opened anew for each window, one after the other, so that thousands of them
 * need the memory of one. Windows are therefore wide enough to make opening a small share of the
 * work, and grow for as long as the search goes on.
 */
final class Union extends Candidates {
  /** The work in a window, as a multiple of opening the filters. From {@code bench/run queries}. */
  private static final int WORK_PER_OPENING = 8;

  /** Windows stop growing where their masks would no longer fit the processor's cache. */
  private static final int MAX_GROWN_DOCS = 1 << 18;

  /** Adds candidates to a window. */
  @FunctionalInterface
  interface Source {
    void collect(CandidateWindow window) throws IOException;
  }

  private final Source source;
  private final int maxDoc;
  private final int firstWidth;
  private final CandidateWindow window = new CandidateWindow();

  /** Where the search started, or last jumped to. */
  private int runStart;

  Union(Source source, int maxDoc, int firstWidth, long cost) {
    super(cost);
    this.source = source;
    this.maxDoc = maxDoc;
    this.firstWidth = firstWidth;
  }

  /**
   * Returns the plan of a source that reads this many terms, and adds at most this many postings.
   */
  static Plan plan(
      Planning planning,
      Source source,
      double candidates,
      long postings,
      double work,
      int terms,
      Supplier<String> description) {
    CostModel costs = planning.costs();
    int maxDoc = planning.segment().maxDoc();
    double total = work + candidates * costs.perCandidate();
    double share = terms == 0 ? 1 : WORK_PER_OPENING * terms * CostModel.REOPENING / total;
    int firstWidth = (int) Math.max(1, Math.min(1, share) * maxDoc);
    long maxDocs = Math.min(postings, planning.segment().docCount());
    Plan.Opener opener =
        new Plan.Opener() {
          @Override
          public Candidates open() {
            return new Union(source, maxDoc, firstWidth, maxDocs);
          }

          @Override
          public void collect(CandidateWindow window) throws IOException {
            source.collect(window);
          }
        };
    return new Plan(candidates, maxDocs, work, terms, opener, description);
  }

  @Override
  public int parts() {
    return window.parts();
  }

  @Override
  public int advance(int target) throws IOException {
    for (int end = Math.min(limit, maxDoc); target < end; target = window.to) {
      if (target >= window.to) {
        fill(target, end);
      }
      doc = window.advance(target);
      if (doc != NO_MORE_DOCS) {
        return doc;
      }
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  private void fill(int from, int end) throws IOException {
    if (from - window.to > window.to - window.from) {
      runStart = from;
    }
    int width = Math.max(firstWidth, Math.min(MAX_GROWN_DOCS, (from - runStart) / 2));
    // What is left joins this window, unless it is worth one of its own.
    window.reset(from, end - from - width < firstWidth / 2 ? end : from + width);
    source.collect(window);
    window.finish();
  }
}
