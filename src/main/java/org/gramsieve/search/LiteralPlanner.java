package org.gramsieve.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.index.Parts;
import org.gramsieve.match.Checkpoint;
import org.jspecify.annotations.Nullable;

/** Plans the search for one literal: by its rarest grams, or by a range of terms if it is short. */
final class LiteralPlanner {
  private static final int MOST_GRAMS = 4;

  /** A gram, and where it stands in the literal. */
  private record Placed(Lookup lookup, int start) {}

  private final GramPostings segment;
  private final CostModel costs;
  private final Checkpoint checkpoint;
  private final int spread;
  private final int gramSize;

  LiteralPlanner(GramPostings segment, CostModel costs, int spread, Checkpoint checkpoint) {
    this.segment = segment;
    this.costs = costs;
    this.spread = spread;
    this.checkpoint = checkpoint;
    this.gramSize = segment.grams().size();
  }

  /**
   * Plans for {@code codePoints[start, end)}, or returns null if the index cannot help.
   *
   * @param mostSeeks how many of its grams to look up at most
   */
  @Nullable Plan plan(int[] codePoints, int start, int end, int mostSeeks) throws IOException {
    if (end - start < gramSize) {
      Lookup range = range(codePoints, start, end);
      return range == null ? null : planRange(range, codePoints, start, end);
    }
    int positions = end - gramSize - start + 1;
    int seeks = Math.min(positions, mostSeeks);
    List<Placed> grams = new ArrayList<>(seeks);
    for (int i = 0; i < seeks; i++) {
      int at = start + (int) ((long) i * (positions - 1) / Math.max(1, seeks - 1));
      Lookup gram = gram(codePoints, at);
      grams.add(new Placed(gram, at));
      if (gram.postings() * costs.perCandidate() < CostModel.SEEK * 2) {
        break; // checking its documents is cheaper than looking further
      }
    }
    grams.sort(Comparator.comparingLong(gram -> gram.lookup.postings()));
    return planGrams(grams, codePoints, start, end);
  }

  Lookup gram(int[] codePoints, int start) throws IOException {
    checkpoint.spend((long) CostModel.SEEK);
    return segment.gram(codePoints, start);
  }

  /** Returns null if reading the range would cost a good share of a scan. */
  @Nullable Lookup range(int[] codePoints, int start, int end) throws IOException {
    double most = costs.scan() / 4;
    Lookup range =
        segment.range(
            codePoints,
            start,
            end,
            (long) (most / CostModel.TERM),
            (long) (most / CostModel.POSTING));
    checkpoint.spend(
        (long) (range == null ? most : CostModel.SEEK + range.terms() * CostModel.TERM));
    return range;
  }

  /** Returns about how many documents hold one of a lookup's terms. */
  double docs(Lookup lookup) {
    double all = segment.docCount();
    return lookup.terms() <= 1 ? lookup.postings() : -all * Math.expm1(-lookup.postings() / all);
  }

  private Plan planRange(Lookup range, int[] codePoints, int start, int end) {
    return new Plan(
        docs(range),
        CostModel.reading(range),
        () -> intersect(new Candidates[] {open(range)}, end - start),
        () ->
            Wording.quote(codePoints, start, end) + " (" + range.terms() + " grams start with it)");
  }

  /** Takes the rarest gram, and then others for as long as they save more than they cost. */
  private Plan planGrams(List<Placed> rarestFirst, int[] codePoints, int start, int end) {
    List<Placed> chosen = new ArrayList<>(List.of(rarestFirst.get(0)));
    long rarest = chosen.get(0).lookup.postings();
    double docs = rarest;
    double work = CostModel.reading(chosen.get(0).lookup);
    while (chosen.size() < MOST_GRAMS) {
      Placed best = null;
      double bestGain = 0;
      double bestShare = 1;
      double bestWork = 0;
      for (Placed gram : rarestFirst) {
        double share = shareLeft(gram, chosen);
        double more =
            CostModel.SEEK
                + CostModel.POSTING * Math.min(gram.lookup.postings() / 2.0, 16 * docs)
                + 2 * CostModel.POSTING * docs;
        double gain = docs * (1 - share) * costs.perCandidate() - more;
        if (gain > bestGain) {
          best = gram;
          bestGain = gain;
          bestShare = share;
          bestWork = more;
        }
      }
      if (best == null) {
        break;
      }
      chosen.add(best);
      docs *= bestShare;
      work += bestWork;
    }
    return new Plan(
        docs,
        work,
        () -> {
          Candidates[] all = new Candidates[chosen.size()];
          for (int i = 0; i < all.length; i++) {
            all[i] = open(chosen.get(i).lookup);
          }
          return intersect(all, end - start);
        },
        () -> Wording.quote(codePoints, start, end) + " (rarest gram in " + rarest + " documents)");
  }

  /**
   * Guesses what share of the candidates a further gram leaves. Grams of one word come together far
   * more often than by chance, and the more so the more they overlap.
   */
  private double shareLeft(Placed gram, List<Placed> chosen) {
    int nearest = gramSize;
    for (Placed other : chosen) {
      nearest = Math.min(nearest, Math.abs(gram.start - other.start));
    }
    double share = 0.5 * gram.lookup.postings() / segment.docCount();
    return Math.pow(share, 0.6 * nearest / gramSize);
  }

  /** Turns the parts that hold some grams of a literal into those where a match may start. */
  private Candidates intersect(Candidates[] grams, int literalLength) {
    if (literalLength <= Parts.OVERLAP) {
      return grams.length == 1 && spread == 0
          ? grams[0]
          : new Intersection(grams, spread, checkpoint);
    }
    // The grams of a long literal need not share a part.
    Arrays.setAll(grams, g -> new Intersection(new Candidates[] {grams[g]}, spread, checkpoint));
    return new Intersection(grams, 0, checkpoint);
  }

  /** Returns the documents of a lookup, with the parts that hold it. */
  Candidates open(Lookup lookup) throws IOException {
    if (lookup.state() != null) {
      return new TermCandidates(segment.postings(lookup), segment);
    }
    return lookup.terms() == 0 ? new Union(0, checkpoint).build() : openRange(lookup.bytes());
  }

  /** Returns the documents that have a term which starts with these bytes. */
  Candidates openRange(BytesRef prefix) throws IOException {
    Union union = new Union(segment.maxDoc(), checkpoint);
    segment.forEachTerm(prefix, postings -> union.add(new TermCandidates(postings, segment)));
    return union.build();
  }
}
