package org.gramsieve.match.keyword;

import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Span;

/**
 * How the keywords of a list are matched.
 *
 * @param maxCost the budget of a keyword that is long enough for all of it
 * @param minimumMatches how many distinct keywords make a match
 */
@Internal
public record KeywordOptions(long maxCost, EditCosts costs, Span span, int minimumMatches) {
  static final int CODE_POINTS_PER_EDIT = 5;

  /** Returns what the edits of a keyword of this many code points may cost. */
  public long budget(int codePoints) {
    return Math.min(maxCost, codePoints * (EditCosts.ONE / CODE_POINTS_PER_EDIT));
  }

  /** Returns a bound on the code points in a match of a keyword of this many. */
  long maxMatchLength(int codePoints) {
    double growthPerCost = 1.0 / EditCosts.ONE;
    for (EditCosts.Rule rule : costs.rules()) {
      double growth = rule.text().length - rule.pattern().length;
      growthPerCost = Math.max(growthPerCost, growth / rule.cost());
    }
    return (long) Math.ceil(codePoints + budget(codePoints) * growthPerCost);
  }

  FuzzyPattern pattern(int[] keyword) {
    return new FuzzyPattern(keyword, budget(keyword.length), costs);
  }
}
