package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;

/**
 * How many live documents a query matches, which no term of the index records.
 *
 * <p>The first {@link #MAX_EXACT} hits are counted, and kept so that a rare query is searched only
 * once. What is left of the index is then cut into ranges, and the first few hits of each show how
 * dense they are there. So the result depends on the order of the documents, and neither on the
 * segments nor on how they are searched.
 */
final class HitCount {
  /** Lucene also counts this many hits before it prunes. */
  static final int MAX_EXACT = 1000;

  private static final int RANGES = 8;
  private static final int HITS_PER_RANGE = 32;

  private final Weight unscored;
  private final List<LeafReaderContext> segments;

  /** The hits of the first segments, which have been searched to their end. */
  private final List<RoaringDocIdSet> known = new ArrayList<>();

  private final long count;

  // The segment that is being searched.
  private int ord = -1;
  private DocIdSetIterator candidates = DocIdSetIterator.empty();
  private @Nullable TwoPhaseIterator check;

  HitCount(Weight unscored, IndexReader reader) throws IOException {
    this.unscored = unscored;
    this.segments = reader.leaves();
    int hits = 0;
    int rest = 0;
    for (int i = 0; i < segments.size() && hits < MAX_EXACT; i++) {
      int base = segments.get(i).docBase;
      int size = segments.get(i).reader().maxDoc();
      RoaringDocIdSet.Builder docs = new RoaringDocIdSet.Builder(size);
      while (hits < MAX_EXACT && rest < base + size) {
        rest = firstHit(rest, base + size);
        if (rest < base + size) {
          docs.add(rest++ - base);
          hits++;
        }
      }
      if (rest == base + size) {
        known.add(docs.build());
      }
    }
    double sum = hits;
    long left = (long) reader.maxDoc() - rest;
    for (int range = 0; range < RANGES; range++) {
      sum +=
          estimate(
              rest + (int) (left * range / RANGES), rest + (int) (left * (range + 1) / RANGES));
    }
    count = Math.round(sum);
    candidates = DocIdSetIterator.empty();
    check = null;
  }

  private double estimate(int from, int to) throws IOException {
    int next = from;
    for (int hits = 0; hits < HITS_PER_RANGE; hits++, next++) {
      next = firstHit(next, to);
      if (next == to) {
        return hits;
      }
    }
    return (double) HITS_PER_RANGE * (to - from) / (next - from);
  }

  /** Returns the first hit in a range of the index, or its end. Ranges must come in order. */
  private int firstHit(int from, int to) throws IOException {
    for (int next = from; next < to; ) {
      LeafReaderContext segment = segmentOf(next);
      int target = next - segment.docBase;
      int end = Math.min(to - segment.docBase, segment.reader().maxDoc());
      Bits live = segment.reader().getLiveDocs();
      int doc = candidates.docID() < target ? candidates.advance(target) : candidates.docID();
      for (; doc < end; doc = candidates.nextDoc()) {
        if ((live == null || live.get(doc)) && (check == null || check.matches())) {
          return segment.docBase + doc;
        }
      }
      next = segment.docBase + end;
    }
    return to;
  }

  /** Returns the segment of a document, which is opened if it is a new one. */
  private LeafReaderContext segmentOf(int doc) throws IOException {
    int wanted = ReaderUtil.subIndex(doc, segments);
    if (wanted != ord) {
      ord = wanted;
      Scorer scorer = unscored.scorer(segments.get(ord));
      check = scorer == null ? null : scorer.twoPhaseIterator();
      candidates =
          check != null
              ? check.approximation()
              : scorer != null ? scorer.iterator() : DocIdSetIterator.empty();
    }
    return segments.get(ord);
  }

  long count() {
    return count;
  }

  /** Returns the hits of a segment, or null if they are not all known. */
  @SuppressWarnings("ReferenceEquality") // a weight may be asked about another reader's segment
  @Nullable RoaringDocIdSet hitsOf(LeafReaderContext segment) {
    return segment.ord < known.size() && segments.get(segment.ord) == segment
        ? known.get(segment.ord)
        : null;
  }
}
