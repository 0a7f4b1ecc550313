package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.index.Parts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.plan.GramChoice.Placed;
import org.jspecify.annotations.Nullable;

/** Plans the search for one literal: by its rarest grams, or by a range of terms if it is short. */
final class LiteralPlanner {
  /** How many grams of a literal to look up at most, if it is one of few, or one of many. */
  static final int SEEKS_FOR_ONE = 32;

  static final int SEEKS_AMONG_MANY = 12;

  /** How many to look up at least, unless one is rare enough alone. */
  static final int FEWEST_SEEKS = 4;

  private final Planning planning;
  private final GramPostings segment;
  private final CostModel costs;
  private final Checkpoint checkpoint;

  LiteralPlanner(Planning planning) {
    this.planning = planning;
    this.segment = planning.segment();
    this.costs = planning.costs();
    this.checkpoint = planning.checkpoint();
  }

  /**
   * Plans for {@code codePoints[start, end)}, or returns null if the index cannot help.
   *
   * @param mostSeeks how many of its grams to look up at most
   */
  @Nullable Plan plan(int[] codePoints, int start, int end, int mostSeeks) throws IOException {
    if (end - start < planning.gramSize()) {
      Lookup range = range(codePoints, start, end);
      return range == null ? null : planRange(range, codePoints, start, end);
    }
    int positions = end - planning.gramSize() - start + 1;
    int seeks = Math.min(positions, mostSeeks);
    List<Placed> grams = new ArrayList<>(seeks);
    long rarest = Long.MAX_VALUE;
    // Every third of the evenly spaced grams comes first, so that even the first few lie apart.
    for (int i = 0, next = 0; i < seeks && isWorthASeek(rarest, i); i++) {
      int at = start + (int) ((long) next * (positions - 1) / Math.max(1, seeks - 1));
      next = next + 3 < seeks ? next + 3 : next % 3 + 1;
      Lookup gram = gram(codePoints, at);
      grams.add(new Placed(gram, at));
      rarest = Math.min(rarest, gram.postings());
    }
    return plan(grams, codePoints, start, end);
  }

  /** Plans for a literal, given some of its grams in a list that this takes over. */
  Plan plan(List<Placed> grams, int[] codePoints, int start, int end) throws IOException {
    GramChoice choice = new GramChoice(planning, grams);
    List<Placed> chosen = choice.chosen;
    long rarest = chosen.get(0).lookup().postings();
    return new Plan(
        choice.candidates,
        choice.work,
        () -> {
          Candidates[] all = new Candidates[chosen.size()];
          for (int i = 0; i < all.length; i++) {
            all[i] = open(chosen.get(i).lookup());
          }
          return intersect(all, end - start);
        },
        () -> Wording.quote(codePoints, start, end) + " (rarest gram in " + rarest + " documents)");
  }

  /** Returns whether checking this many documents is cheaper than looking for a rarer gram. */
  boolean isRareEnough(long postings) {
    return postings * costs.perCandidate() < 3 * CostModel.SEEK;
  }

  /** The more grams are known, the less likely is a further one to be the rarest. */
  private boolean isWorthASeek(long rarest, int known) {
    return !isRareEnough(rarest)
        && (known < FEWEST_SEEKS || rarest * CostModel.INTERSECTING > known * CostModel.SEEK);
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

  private Plan planRange(Lookup range, int[] codePoints, int start, int end) {
    return new Plan(
        costs.parts(range),
        CostModel.reading(range),
        () -> intersect(new Candidates[] {open(range)}, end - start),
        () ->
            Wording.quote(codePoints, start, end) + " (" + range.terms() + " grams start with it)");
  }

  /** Turns the parts that hold some grams of a literal into those where a match may start. */
  private Candidates intersect(Candidates[] grams, int literalLength) {
    int spread = planning.spread();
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
