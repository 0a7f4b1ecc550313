package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.gramsieve.index.GramPostings;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.index.Parts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Wording;
import org.gramsieve.search.plan.GramChoice.Placed;
import org.jspecify.annotations.Nullable;

/** Plans the search for one literal: by its rarest grams, or by a range of terms if it is short. */
final class LiteralPlanner {
  /** The most grams of a literal to look up. */
  static final int MAX_SEEKS = 32;

  /** The same, if the literal is one of many. */
  static final int MAX_SEEKS_AMONG_MANY = 12;

  /** How many to look up at least, unless one is rare enough alone. */
  static final int MIN_SEEKS = 4;

  /** A gram is rare enough alone if checking its documents costs less than this many seeks. */
  private static final int SEEKS_WORTH_SAVING = 3;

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
   * @param maxSeeks how many of its grams to look up at most
   */
  @Nullable Plan plan(int[] codePoints, int start, int end, int maxSeeks) throws IOException {
    if (end - start < planning.gramSize()) {
      Lookup range = range(codePoints, start, end);
      return range == null
          ? null
          : plan(
              range,
              () ->
                  Wording.quote(codePoints, start, end)
                      + " ("
                      + range.terms()
                      + " grams start with it)");
    }
    int positions = end - planning.gramSize() - start + 1;
    int seeks = Math.min(positions, maxSeeks);
    List<Placed> grams = new ArrayList<>(seeks);
    long rarest = Long.MAX_VALUE;
    // Every third of the evenly spaced grams comes first, so that even the first few lie apart.
    for (int i = 0, next = 0; i < seeks && isWorthASeek(rarest, i); i++) {
      int at = start + (int) ((long) next * (positions - 1) / Math.max(1, seeks - 1));
      next = next + 3 < seeks ? next + 3 : next % 3 + 1;
      Lookup gram = gram(codePoints, at);
      if (!segment.isLean() || isNew(gram, grams)) {
        grams.add(new Placed(gram, at));
      }
      rarest = Math.min(rarest, gram.postings());
    }
    return plan(grams, codePoints, start, end);
  }

  /** In a lean field, neighbouring pieces mostly have the same term. */
  private static boolean isNew(Lookup gram, List<Placed> known) {
    return known.stream().noneMatch(other -> other.lookup().bytes().bytesEquals(gram.bytes()));
  }

  /** Plans for a literal, given some of its grams in a list that this takes over. */
  Plan plan(List<Placed> grams, int[] codePoints, int start, int end) throws IOException {
    GramChoice choice = new GramChoice(planning, grams);
    List<Placed> chosen = choice.chosen;
    long rarest = chosen.get(0).lookup().postings();
    return new Plan(
        choice.candidates,
        rarest,
        choice.work,
        chosen.size(),
        () -> open(chosen, end - start),
        () -> Wording.quote(codePoints, start, end) + " (rarest gram in " + rarest + " documents)");
  }

  /** Returns whether checking this many documents is cheaper than looking for a rarer gram. */
  boolean isRareEnough(long postings) {
    return postings * costs.perCandidate() < SEEKS_WORTH_SAVING * CostModel.SEEK;
  }

  /**
   * The more grams are known, the less likely is a further one to be the rarest. In a lean field,
   * one false candidate costs more than many seeks.
   */
  private boolean isWorthASeek(long rarest, int known) {
    return !isRareEnough(rarest)
        && (known < MIN_SEEKS
            || segment.isLean()
            || rarest * CostModel.INTERSECTING > known * CostModel.SEEK);
  }

  Lookup gram(int[] codePoints, int start) throws IOException {
    checkpoint.spend((long) CostModel.SEEK);
    return segment.gram(codePoints, start);
  }

  /** Returns null if reading the range would cost more than a scan. */
  @Nullable Lookup range(int[] codePoints, int start, int end) throws IOException {
    double maxWork = costs.scan();
    Lookup range =
        segment.range(
            codePoints,
            start,
            end,
            (long) (maxWork / CostModel.TERM),
            (long) (maxWork / CostModel.POSTING));
    checkpoint.spend(
        (long) (range == null ? maxWork : CostModel.SEEK + range.terms() * CostModel.TERM));
    return range;
  }

  private Candidates open(List<Placed> grams, int literalLength) throws IOException {
    if (grams.get(0).lookup().postings() == 0) {
      return new WholeDocuments(DocIdSetIterator.empty());
    }
    PostingsEnum[] postings = new PostingsEnum[grams.size()];
    for (int g = 0; g < postings.length; g++) {
      postings[g] = segment.postings(grams.get(g).lookup());
    }
    checkpoint.spend((long) (CostModel.REOPENING * postings.length));
    return new GramIntersection(planning, postings, literalLength <= Parts.MARGIN);
  }

  /** Returns the documents of one gram, with the parts in which a match that holds it may start. */
  Candidates open(Lookup gram) throws IOException {
    return open(List.of(new Placed(gram, 0)), planning.gramSize());
  }

  /** Plans for the documents that have any term of a range. */
  Plan plan(Lookup range, Supplier<String> description) {
    return Union.plan(
        planning,
        window -> segment.forEachTerm(range.bytes(), postings -> collect(postings, window)),
        costs.parts(range),
        range.postings(),
        CostModel.reading(range),
        range.terms(),
        description);
  }

  private void collect(PostingsEnum postings, CandidateWindow window) throws IOException {
    checkpoint.spend((long) CostModel.TERM);
    int spread = planning.spread();
    for (int doc = postings.advance(window.from); doc < window.to; doc = postings.nextDoc()) {
      checkpoint.spend((long) CostModel.POSTING);
      window.add(doc, Parts.starts(segment.parts(postings), spread));
    }
  }
}
