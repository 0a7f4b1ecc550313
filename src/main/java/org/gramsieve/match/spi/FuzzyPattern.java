package org.gramsieve.match.spi;

import java.util.Arrays;
import java.util.List;
import org.gramsieve.match.Internal;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * A folded pattern with the budget that its edits may cost, and what follows from the two: which
 * rules of a cost table apply where, and how far a match can differ in length. Immutable.
 */
@Internal
public final class FuzzyPattern {
  private static final Rule[][] NO_SITES = {};

  /** Keeps sums of lengths within an int. No real budget buys this much. */
  private static final int MAX_GROWTH = 1 << 28;

  private final int[] codePoints;
  private final long budget;
  private final EditCosts costs;

  /** For each position, the affordable rules whose pattern side ends there. Empty if none apply. */
  private final Rule[][] sites;

  private final int byteLength;
  private final long cheapestEdit;
  private final int growth;
  private final int byteGrowth;
  private final int minLength;
  private final int plainEdits;

  /** Made when first needed. It is immutable, so a race is harmless. */
  private @Nullable FuzzyPattern reversed;

  /**
   * Describes a search.
   *
   * @param budget in the units of {@link EditCosts}; less than one edit for each code point
   */
  public FuzzyPattern(int[] codePoints, long budget, EditCosts costs) {
    this.codePoints = codePoints;
    this.budget = budget;
    this.costs = costs;
    this.sites = costs.rules().isEmpty() ? NO_SITES : findSites();
    this.byteLength = byteLength(codePoints);

    // Each bound is the budget spent wholly on the edit that gives the most for its cost.
    int edits = (int) (budget / EditCosts.ONE);
    long plain = sites.length == 0 ? edits * EditCosts.ONE : budget;
    long cheapest = EditCosts.ONE;
    int grows = costs.metric() == Metric.HAMMING ? 0 : edits;
    int shrinks = grows;
    int growsInBytes = afford(plain, Utf8.MAX_BYTES, EditCosts.ONE);
    // A rule shortens each of its sites only once, and the rest is left to plain deletions.
    long savedByShrinking = 0;
    for (int end = 0; end < sites.length; end++) {
      long saved = 0;
      for (Rule rule : sites[end]) {
        if (end > 0 && rule.pattern().length == 0) {
          break; // Insertions come last, and are the same everywhere.
        }
        int longer = rule.text().length - rule.pattern().length;
        int moreBytes = byteLength(rule.text()) - byteLength(rule.pattern());
        int longerSide = Math.max(rule.text().length, rule.pattern().length);
        cheapest = Math.min(cheapest, rule.cost());
        grows = Math.max(grows, afford(budget, longer, rule.cost()));
        shrinks = Math.max(shrinks, afford(budget, -longer, rule.cost()));
        growsInBytes = Math.max(growsInBytes, afford(budget, moreBytes, rule.cost()));
        edits = Math.max(edits, afford(budget, longerSide, rule.cost()));
        saved = Math.max(saved, -longer * EditCosts.ONE - rule.cost());
      }
      savedByShrinking += saved;
    }
    shrinks = (int) Math.min(shrinks, (budget + savedByShrinking) / EditCosts.ONE);
    this.cheapestEdit = cheapest;
    this.growth = grows;
    this.minLength =
        shrinks < codePoints.length ? codePoints.length - shrinks : canVanish() ? 0 : 1;
    this.byteGrowth = growsInBytes;
    this.plainEdits = edits;
  }

  /** Returns whether the budget pays for deleting all of the pattern. */
  private boolean canVanish() {
    long[] least = new long[codePoints.length + 1];
    for (int end = 1; end < least.length; end++) {
      least[end] = least[end - 1] + EditCosts.ONE;
      for (Rule rule : rulesEndingAt(end)) {
        if (rule.text().length == 0) {
          least[end] = Math.min(least[end], least[end - rule.pattern().length] + rule.cost());
        }
      }
    }
    return least[codePoints.length] <= budget;
  }

  private static int afford(long budget, int gain, long cost) {
    return gain <= 0 ? 0 : (int) Math.min(MAX_GROWTH, (double) budget * gain / cost + 1e-6);
  }

  private static int byteLength(int[] codePoints) {
    int bytes = 0;
    for (int codePoint : codePoints) {
      bytes += Utf8.length(codePoint);
    }
    return bytes;
  }

  private Rule[][] findSites() {
    RuleIndex index = RuleIndex.of(costs.rules());
    Rule[] insertions = applying(index.insertions, 0, RuleIndex.NO_RULES);
    Rule[][] found = new Rule[codePoints.length + 1][];
    found[0] = insertions;
    boolean any = insertions.length > 0;
    for (int end = 1; end < found.length; end++) {
      found[end] = applying(index.endingWith(codePoints[end - 1]), end, insertions);
      any |= found[end].length > 0;
    }
    return any ? found : NO_SITES;
  }

  /** Returns those of some rules that are affordable and end here, followed by some others. */
  private Rule[] applying(Rule[] rules, int end, Rule[] others) {
    if (rules.length == 0) {
      return others;
    }
    Rule[] all = new Rule[rules.length + others.length];
    int count = 0;
    for (Rule rule : rules) {
      if (rule.cost() <= budget && Rule.endsAt(rule.pattern(), codePoints, 0, end)) {
        all[count++] = rule;
      }
    }
    System.arraycopy(others, 0, all, count, others.length);
    return count == rules.length ? all : Arrays.copyOf(all, count + others.length);
  }

  /** Returns the code points, which must not be changed. */
  public int[] codePoints() {
    return codePoints;
  }

  /** Returns the number of code points. */
  public int length() {
    return codePoints.length;
  }

  /** Returns the number of bytes. */
  public int byteLength() {
    return byteLength;
  }

  /** Returns the most that a match may cost. */
  public long budget() {
    return budget;
  }

  /** Returns what each edit costs. */
  public EditCosts costs() {
    return costs;
  }

  /** Returns whether some rule of a cost table is affordable and fits this pattern. */
  public boolean hasRules() {
    return sites.length > 0;
  }

  /**
   * Returns whether the metric alone gives the distance, as bit vectors and diagonals assume: no
   * rule makes an edit cheaper, and none is forbidden for touching a digit.
   */
  public boolean hasUnitCosts() {
    return !hasRules() && !costs.exactDigits();
  }

  /** Returns the affordable rules whose pattern side, which may be empty, ends at this position. */
  public Rule[] rulesEndingAt(int end) {
    return hasRules() ? sites[end] : RuleIndex.NO_RULES;
  }

  /** Returns the cost of the cheapest edit. */
  long cheapestEdit() {
    return cheapestEdit;
  }

  /** Returns the most edits of any kind that the budget buys. With 0, only the pattern matches. */
  public int maxEdits() {
    return afford(budget, 1, cheapestEdit);
  }

  /** Returns the most edits that a match is away if all rules are spelt out as plain edits. */
  public int plainEdits() {
    return plainEdits;
  }

  /** Returns the most code points of a match. */
  public int maxLength() {
    return codePoints.length + growth;
  }

  /** Returns the most bytes of a match. */
  public int maxByteLength() {
    return byteLength + byteGrowth;
  }

  /** Returns the fewest code points of a match. */
  public int minLength() {
    return minLength;
  }

  /** Returns the most bytes by which edits can lengthen the pattern, or any part of it. */
  public int byteGrowth() {
    return byteGrowth;
  }

  /** Returns the same search for text that is read backwards. */
  public FuzzyPattern reversed() {
    FuzzyPattern known = reversed;
    if (known == null) {
      known = reverse();
      reversed = known;
    }
    return known;
  }

  private FuzzyPattern reverse() {
    List<Rule> rules = hasRules() ? RuleIndex.of(costs.rules()).mirrored() : List.of();
    return new FuzzyPattern(
        RuleIndex.mirrored(codePoints),
        budget,
        new EditCosts(costs.metric(), rules, costs.exactDigits()));
  }
}
