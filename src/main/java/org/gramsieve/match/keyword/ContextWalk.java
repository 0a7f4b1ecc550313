package org.gramsieve.match.keyword;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;

/**
 * Rules out hits of a piece under a cost table, where a {@link ContextScreen} has to allow so many
 * errors that it lets too much through. It walks from each end of the piece outwards, through the
 * sketches of the keyword and of the text, and tries every edit that the budget still buys. Most
 * walks end at their second mismatch. An instance serves one thread.
 *
 * <p>It loses no match: each edit of the text is at most one of the sketch and costs no less, costs
 * are rounded down, and a walk that takes too long lets the hit pass.
 */
final class ContextWalk {
  /** The cost of a plain edit. Halves, thirds and tenths are whole in it. */
  private static final int EDIT = 240;

  /** A budget that stands for any larger one, and is not worth a walk. */
  private static final int MAX_BUDGET = 8 * EDIT;

  /** About as long as checking the keyword takes. */
  private static final int MAX_STEPS = 1024;

  /** The sketches of the two sides of a rule, in the order of a walk. */
  private record Rule(byte[] wanted, byte[] read, int cost) {}

  /** The rules that a sketch shows, for a walk in one direction. Immutable. */
  static final class Rules {
    private static final Rule[] NONE = {};

    /** 1 for a walk to the right, and -1 for one to the left. */
    private final int step;

    /** The rules by the first symbol that they want, or if they want none, that they read. */
    private final Rule[][] byWanted = new Rule[256][];

    private final Rule[][] insertions = new Rule[256][];

    Rules(List<EditCosts.Rule> rules, Sketch sketch, int step) {
      this.step = step;
      Arrays.fill(byWanted, NONE);
      Arrays.fill(insertions, NONE);
      for (EditCosts.Rule rule : rules) {
        byte[] wanted = inOrder(sketch.symbols(rule.pattern()));
        byte[] read = inOrder(sketch.symbols(rule.text()));
        if (!Arrays.equals(wanted, read)) {
          Rule[][] index = wanted.length > 0 ? byWanted : insertions;
          int first = (wanted.length > 0 ? wanted : read)[0] & 0xFF;
          index[first] = ArrayUtil.growExact(index[first], index[first].length + 1);
          index[first][index[first].length - 1] = new Rule(wanted, read, units(rule.cost()));
        }
      }
    }

    private byte[] inOrder(byte[] symbols) {
      byte[] ordered = new byte[symbols.length];
      for (int i = 0; i < symbols.length; i++) {
        ordered[i] = symbols[step > 0 ? i : symbols.length - 1 - i];
      }
      return ordered;
    }

    long ramBytesUsed() {
      return RamUsageEstimator.shallowSizeOf(this) + sizeOf(byWanted) + sizeOf(insertions);
    }

    private static long sizeOf(Rule[][] index) {
      long bytes = RamUsageEstimator.shallowSizeOf(index);
      for (Rule[] some : index) {
        bytes += some.length == 0 ? 0 : RamUsageEstimator.shallowSizeOf(some);
        for (Rule rule : some) {
          bytes +=
              RamUsageEstimator.shallowSizeOf(rule)
                  + RamUsageEstimator.sizeOf(rule.wanted)
                  + RamUsageEstimator.sizeOf(rule.read);
        }
      }
      return bytes;
    }
  }

  private final Rules leftwards;
  private final Rules rightwards;
  private final boolean swaps;
  private final Checkpoint checkpoint;
  private Rules rules;
  private byte[] keyword = new byte[0];
  private byte[] text = new byte[0];
  private int stepsLeft;

  /** The symbols that this walk has to get through, and the most of the text that it may take. */
  private int keywordLength;

  private int textLength;

  /** The first symbols of this walk. */
  private int keywordStart;

  private int textStart;

  ContextWalk(Rules leftwards, Rules rightwards, Metric metric, Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
    this.leftwards = leftwards;
    this.rightwards = rightwards;
    this.rules = rightwards;
    this.swaps = metric == Metric.SWAP;
  }

  /** Converts a cost or a budget, rounding down. */
  static int units(long cost) {
    return (int) Math.min(MAX_BUDGET, cost * EDIT / EditCosts.ONE);
  }

  /**
   * Returns false if a hit cannot belong to a match of {@code keyword[from, to)}. Edits must move
   * those symbols by {@link ContextScreen#MAX_SLACK} at most.
   *
   * @param start where the keyword has the piece
   * @param budget what the piece leaves of the budget, in {@link #units}
   */
  boolean passes(byte[] keyword, int from, int start, int to, int budget, ContextScreen hit) {
    if (budget >= MAX_BUDGET) {
      return true;
    }
    this.keyword = keyword;
    this.text = hit.text;
    stepsLeft = MAX_STEPS;
    int end = start + hit.end - hit.start;
    int left = walk(rightwards, end, hit.end, to - end, budget);
    left = walk(leftwards, start - 1, hit.start - 1, start - from, left);
    checkpoint.spend(4L * (MAX_STEPS - stepsLeft));
    return left >= 0 || stepsLeft < 0;
  }

  /** Returns what is left of a budget at best, or a negative number, after so many symbols. */
  private int walk(Rules rules, int keywordStart, int textStart, int length, int budget) {
    this.rules = rules;
    this.keywordStart = keywordStart;
    this.textStart = textStart;
    this.keywordLength = length;
    this.textLength = length + ContextScreen.MAX_SLACK;
    return walkOn(0, 0, budget);
  }

  /** Walks on after so many symbols of the keyword and of the text. */
  private int walkOn(int k, int t, int budget) {
    int best = -1;
    for (; budget >= 0 && k < keywordLength; k++, t++) {
      if (t > textLength || --stepsLeft < 0) {
        return best;
      }
      int wanted = wanted(k);
      int read = read(t);
      best = Math.max(best, tryRules(rules.byWanted[wanted], k, t, budget));
      best = Math.max(best, tryRules(rules.insertions[read], k, t, budget));
      if (budget - EDIT > best) {
        best = Math.max(best, tryEdits(k, t, budget - EDIT));
      }
      if (wanted != read) {
        return best;
      }
    }
    return Math.max(best, budget);
  }

  private int tryEdits(int k, int t, int left) {
    int best = Math.max(walkOn(k + 1, t, left), walkOn(k, t + 1, left));
    best = Math.max(best, walkOn(k + 1, t + 1, left));
    if (swaps && k + 1 < keywordLength && wanted(k) == read(t + 1) && wanted(k + 1) == read(t)) {
      best = Math.max(best, walkOn(k + 2, t + 2, left));
    }
    return best;
  }

  private int tryRules(Rule[] some, int k, int t, int budget) {
    int best = -1;
    for (int r = 0; r < some.length && --stepsLeft >= 0; r++) {
      Rule rule = some[r];
      if (rule.cost <= budget && fits(rule, k, t)) {
        int left = walkOn(k + rule.wanted.length, t + rule.read.length, budget - rule.cost);
        best = Math.max(best, left);
      }
    }
    return best;
  }

  /** The keyword and the text may go on past the walk, so a rule fits if it does as far as that. */
  private boolean fits(Rule rule, int k, int t) {
    for (int i = 0; i < rule.read.length && t + i <= textLength; i++) {
      if ((rule.read[i] & 0xFF) != read(t + i)) {
        return false;
      }
    }
    for (int i = 1; i < rule.wanted.length && k + i < keywordLength; i++) {
      if ((rule.wanted[i] & 0xFF) != wanted(k + i)) {
        return false;
      }
    }
    return true;
  }

  private int wanted(int k) {
    return keyword[keywordStart + rules.step * k] & 0xFF;
  }

  private int read(int t) {
    return text[textStart + rules.step * t] & 0xFF;
  }
}
