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

  /** For each position, the code points that follow somewhere what stands before it. */
  private final Map<Integer, int[]> alphabets = new HashMap<>();

  private long seeks;

  Variants(Planning planning, FuzzyPattern pattern, PiecePrices prices) {
    this.planning = planning;
    this.literals = new LiteralPlanner(planning);
    this.prices = prices;
    this.pattern = pattern.codePoints();
    this.metric = pattern.costs().metric();
    this.gramSize = planning.gramSize();
  }

  /** Returns how much of its stretch must lie before an edit: the rest of the head that it ends. */
  static int contextBefore(Planning planning) {
    return planning.segment().grams().headLength() - 1;
  }

  /** Returns how much must lie after it: the rest of that gram, and something to swap with. */
  static int contextAfter(Planning planning) {
    return Math.max(1, planning.gramSize() - planning.segment().grams().headLength());
  }

  /** Returns what all lookups so far have cost. */
  double work() {
    return seeks * CostModel.SEEK;
  }

  /**
   * Plans for the variants of {@code [start, end)}, which is longer than a gram, at one site.
   * Returns null once the {@link #work} passes a limit.
   */
  @Nullable List<Plan> plan(int site, int start, int end, double mostWork) throws IOException {
    List<Plan> plans = new ArrayList<>();
    int at = site / 2;
    boolean isGap = site % 2 == 0;
    if (isGap && metric == Metric.SWAP) {
      add(plans, start, at - 1, new int[] {pattern[at], pattern[at - 1]}, at + 1, end);
    }
    if (!isGap && metric != Metric.HAMMING) {
      add(plans, start, at, new int[0], at + 1, end);
    }
    if (metric == (isGap ? Metric.HAMMING : Metric.INDEL)) {
      return plans;
    }
    int[] alphabet = alphabets.containsKey(at) ? alphabets.get(at) : alphabet(at, mostWork);
    if (alphabet == null) {
      return null;
    }
    alphabets.put(at, alphabet);
    for (int codePoint : alphabet) {
      if (work() > mostWork) {
        return null;
      }
      if (isGap || codePoint != pattern[at]) {
        add(plans, start, at, new int[] {codePoint}, isGap ? at : at + 1, end);
      }
    }
    return plans;
  }

  private int @Nullable [] alphabet(int at, double mostWork) throws IOException {
    IntStream.Builder alphabet = IntStream.builder();
    int start = at - contextBefore(planning);
    for (int least = 0; work() <= mostWork; seeks++) {
      planning.checkpoint().spend((long) CostModel.SEEK);
      int next = planning.segment().nextInHead(pattern, start, at, least);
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
    int headed = Math.min(last, changed - contextBefore(planning));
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
