package org.gramsieve.search.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gramsieve.index.GramPostings.Lookup;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Pieces.Piece;
import org.gramsieve.search.plan.GramChoice.Placed;
import org.jspecify.annotations.Nullable;

/**
 * Spells out what one edit can make of a stretch of a pattern, and plans a search for each result
 * whose grams the segment holds. The code points that an edit may put in are read from the heads of
 * the terms, so none is left out, whatever the alphabet.
 *
 * <p>An edit has a <em>site</em>: 2p + 1 if it replaces or deletes code point p, and 2p if it
 * inserts before p or swaps p with the one before.
 */
final class Variants {
  private final Planning planning;
  private final LiteralPlanner literals;
  private final PiecePrices prices;
  private final int[] pattern;
  private final Metric metric;
  private final int gramSize;

  /** The most code points that can stand before another in the head of a term. */
  private final int headContext;

  /** For some short pieces of the pattern, the code points that follow them in the segment. */
  private final Map<Piece, int[]> alphabets = new HashMap<>();

  private long seeks;

  Variants(Planning planning, FuzzyPattern pattern, PiecePrices prices) {
    this.planning = planning;
    this.literals = new LiteralPlanner(planning);
    this.prices = prices;
    this.pattern = pattern.codePoints();
    this.metric = pattern.costs().metric();
    this.gramSize = planning.gramSize();
    this.headContext = planning.segment().grams().headLength() - 1;
  }

  /** Returns how much of its stretch must lie after an edit: at least something to swap with. */
  static int contextAfter(Planning planning) {
    return Math.max(1, planning.gramSize() - planning.segment().grams().headLength());
  }

  /** Returns what all lookups so far have cost. */
  double work() {
    return seeks * CostModel.SEEK;
  }

  /**
   * Plans for the variants of {@code [start, end)}, which is no shorter than a gram, at one site.
   * Returns null once the {@link #work} passes a limit, or if the index cannot help.
   */
  @Nullable List<Plan> plan(int site, int start, int end, double maxWork) throws IOException {
    List<Plan> plans = new ArrayList<>();
    int at = site / 2;
    boolean isGap = site % 2 == 0;
    if (isGap && metric == Metric.SWAP) {
      add(plans, start, at - 1, new int[] {pattern[at], pattern[at - 1]}, at + 1, end);
    }
    if (!isGap && metric != Metric.HAMMING) {
      if (end - start > gramSize) {
        add(plans, start, at, new int[0], at + 1, end);
      } else {
        Plan shorter = withoutOne(start, at, end);
        if (shorter == null) {
          return null;
        }
        plans.add(shorter);
      }
    }
    if (metric == (isGap ? Metric.HAMMING : Metric.INDEL)) {
      return plans;
    }
    Piece before = new Piece(Math.max(start, at - headContext), at);
    int[] alphabet =
        alphabets.containsKey(before) ? alphabets.get(before) : alphabet(before, maxWork);
    if (alphabet == null) {
      return null;
    }
    alphabets.put(before, alphabet);
    for (int codePoint : alphabet) {
      if (work() > maxWork) {
        return null;
      }
      if (isGap || codePoint != pattern[at]) {
        add(plans, start, at, new int[] {codePoint}, isGap ? at : at + 1, end);
      }
    }
    return plans;
  }

  /** Plans for a stretch as long as a gram, less one code point. That is a range of terms. */
  private @Nullable Plan withoutOne(int start, int deleted, int end) throws IOException {
    int[] variant =
        IntStream.range(start, end).filter(at -> at != deleted).map(at -> pattern[at]).toArray();
    return literals.plan(variant, 0, variant.length, LiteralPlanner.MAX_SEEKS);
  }

  /** Returns the code points that follow a piece, or null once the work passes a limit. */
  private int @Nullable [] alphabet(Piece before, double maxWork) throws IOException {
    IntStream.Builder alphabet = IntStream.builder();
    for (int least = 0; work() <= maxWork; seeks++) {
      planning.checkpoint().spend((long) CostModel.SEEK);
      int next = planning.segment().nextInHead(pattern, before.start(), before.end(), least);
      if (next < 0) {
        return alphabet.build().toArray();
      }
      alphabet.add(next);
      least = next + 1;
    }
    return null;
  }

  /** Adds the variant {@code [start, from) + put + [to, end)}, unless a gram of it is missing. */
  private void add(List<Plan> plans, int start, int from, int[] put, int to, int end)
      throws IOException {
    int changed = from - start;
    int unchanged = changed + put.length;
    int[] variant = new int[unchanged + end - to];
    System.arraycopy(pattern, start, variant, 0, changed);
    System.arraycopy(put, 0, variant, changed, put.length);
    System.arraycopy(pattern, to, variant, unchanged, end - to);

    int first = Math.max(0, changed - gramSize + 1);
    int last = Math.min(unchanged - 1, variant.length - gramSize);
    // Grams that start well before the edit come first: from one variant to the next, their terms
    // are neighbours in the dictionary.
    int headed = Math.min(last, Math.max(first, changed - headContext));
    List<Placed> grams = new ArrayList<>();
    for (int g = first; g <= last; g++) {
      int at = g <= headed ? first + headed - g : g;
      seeks++;
      Lookup gram = literals.gram(variant, at);
      if (gram.postings() == 0) {
        return;
      }
      grams.add(new Placed(gram, at));
      if (literals.isRareEnough(gram.postings())) {
        break;
      }
    }
    if (changed >= gramSize) {
      int at = prices.rarest(start, from);
      grams.add(new Placed(prices.gram(at), at - start));
    }
    if (end - to >= gramSize) {
      int at = prices.rarest(to, end);
      grams.add(new Placed(prices.gram(at), at - to + unchanged));
    }
    plans.add(literals.plan(grams, variant, 0, variant.length));
  }
}
