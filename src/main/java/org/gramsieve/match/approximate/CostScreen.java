package org.gramsieve.match.approximate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Rarity;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Screens text under a cost table, with bit vectors in which cheap pairs count as equal.
 *
 * <p>The bit vectors count edits, and each is taken to cost one <em>unit</em>, which is at most a
 * plain edit. A rule that costs less than its longer side in units is <em>cheap</em>. Where it fits
 * the pattern, the code points of its two sides are paired off from the left and count as equal, so
 * only the difference in length is counted: one edit for {@code m} and {@code rn}, none for {@code
 * o} and {@code 0}. What those edits come to beyond the rule's cost is its <em>credit</em>.
 *
 * <p>This loses nothing. Each step of a match's alignment is counted, in units, as no more than its
 * cost plus its credit. So the edits of the match are at most the budget plus the credits of the
 * rules that it uses. It can only use a rule whose text side it holds, and an {@link Allowance}
 * grants the credit wherever that side stands in the text. A rule with an empty text side is
 * granted once for each place at which it fits the pattern. Pairs are not chained: {@code i} is not
 * equal to {@code 1} because both are equal to {@code l}.
 *
 * <p>With a smaller unit fewer rules are cheap, and the budget buys more edits. That suits a table
 * such as {@code keyboard}, in which each letter has many pairs. The choice changes only the speed.
 */
final class CostScreen implements Screen {
  private static final long[] UNITS = {
    EditCosts.ONE, EditCosts.ONE * 3 / 4, EditCosts.ONE / 2, EditCosts.ONE / 4
  };

  /** With more pairs than this, the bit vectors would be slow to build, and rule out little. */
  private static final int MAX_LOOKALIKES = 1 << 16;

  private final Screen bitVectors;
  private final int length;
  private final Allowance.Terms terms;

  private CostScreen(Screen bitVectors, int length, Allowance.Terms terms) {
    this.bitVectors = bitVectors;
    this.length = length;
    this.terms = terms;
  }

  /** Returns the screen for a pattern with rules, or null if none would help. */
  static @Nullable CostScreen of(FuzzyPattern pattern) {
    long best = EditCosts.ONE;
    double widest = Double.NEGATIVE_INFINITY;
    for (long unit : UNITS) {
      double margin = margin(pattern, unit);
      if (margin > widest) {
        widest = margin;
        best = unit;
      }
    }
    return of(pattern, best);
  }

  /** As {@link #of(FuzzyPattern)}, with a given unit. */
  static @Nullable CostScreen of(FuzzyPattern pattern, long unit) {
    IntsRefBuilder[] rows = new IntsRefBuilder[pattern.length()];
    Arrays.setAll(rows, unused -> new IntsRefBuilder());
    int pairs = 0;
    Map<BytesRef, Long> credits = new HashMap<>();
    long granted = pattern.budget();
    for (int end = 0; end <= pattern.length(); end++) {
      long deletionCredit = 0;
      for (Rule rule : pattern.rulesEndingAt(end)) {
        int[] read = rule.text();
        if (!isCheap(rule, unit) || (end > 0 && rule.pattern().length == 0)) {
          continue;
        }
        for (int i = 0; i < Math.min(read.length, rule.pattern().length); i++, pairs++) {
          rows[end - rule.pattern().length + i].append(read[i]);
        }
        if (pairs > MAX_LOOKALIKES) {
          return null;
        }
        long credit = Math.abs(read.length - rule.pattern().length) * unit - rule.cost();
        if (read.length == 0) {
          deletionCredit = Math.max(deletionCredit, credit);
        } else if (credit > 0) {
          credits.merge(new BytesRef(Utf8.encode(read, 0, read.length)), credit, Math::max);
        }
      }
      granted += deletionCredit;
    }
    int[][] lookalikes = new int[rows.length][];
    Arrays.setAll(lookalikes, row -> Arrays.copyOf(rows[row].ints(), rows[row].length()));
    Screen bitVectors =
        granted / unit < pattern.length() ? Screen.bitVectors(pattern, lookalikes) : null;
    return bitVectors == null
        ? null
        : new CostScreen(
            bitVectors, pattern.length(), new Allowance.Terms(pattern, unit, granted, credits));
  }

  private static boolean isCheap(Rule rule, long unit) {
    return rule.cost() < unit * Math.max(rule.pattern().length, rule.text().length);
  }

  /**
   * Guesses by how many edits unrelated text misses the budget. If two code points are equal with a
   * chance of p, such text is about {@code 1 - sqrt(p)} edits away for each one of the pattern.
   */
  private static double margin(FuzzyPattern pattern, long unit) {
    double agreeing = 0;
    for (int end = 1; end <= pattern.length(); end++) {
      agreeing += Rarity.share(pattern.codePoints()[end - 1]);
      for (Rule rule : pattern.rulesEndingAt(end)) {
        if (rule.pattern().length > 0 && rule.text().length > 0 && isCheap(rule, unit)) {
          agreeing += Rarity.share(rule.text()[0]);
        }
      }
    }
    return pattern.length() * (1 - Math.sqrt(agreeing / pattern.length()))
        - pattern.budget() / (double) unit;
  }

  @Override
  public boolean scan(
      byte[] text, int from, int to, int k, int enough, Ends ends, Checkpoint checkpoint) {
    if (ends.allowance == null) {
      ends.allowance = new Allowance();
    }
    long most = ends.allowance.read(terms, text, from, to, checkpoint);
    // No end is further away than the pattern is long.
    int edits = (int) Math.min(Math.min(k, length), most);
    return bitVectors.scan(text, from, to, edits, Math.min(enough, edits), ends, checkpoint);
  }
}
