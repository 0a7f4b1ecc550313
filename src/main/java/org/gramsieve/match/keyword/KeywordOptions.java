package org.gramsieve.match.keyword;

import org.gramsieve.match.Internal;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.spi.Requirement;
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

  /** Returns a bound on the code points in a match of a keyword of this many, with this budget. */
  long maxMatchLength(int codePoints, long budget) {
    double growthPerCost = 1.0 / EditCosts.ONE;
    for (EditCosts.Rule rule : costs.rules()) {
      double growth = rule.text().length - rule.pattern().length;
      growthPerCost = Math.max(growthPerCost, growth / rule.cost());
    }
    return (long) Math.ceil(codePoints + budget * growthPerCost);
  }

  /** Returns what every match of a keyword holds. */
  Requirement requirement(int[] keyword, long budget) {
    FuzzyPattern pattern = budget == 0 ? null : new FuzzyPattern(keyword, budget, costs);
    return pattern == null || pattern.maxEdits() == 0
        ? new Requirement.Literal(keyword)
        : new Requirement.Near(pattern);
  }
}
