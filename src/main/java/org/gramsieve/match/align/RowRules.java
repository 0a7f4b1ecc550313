package org.gramsieve.match.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;

/**
 * Which rules of a cost table can end in the current row of a {@link BandAligner}'s table, and at
 * which columns a rule or a swap may end there. All other cells need only the ordinary steps.
 */
final class RowRules {
  private final int[] pattern;
  private final int[] text;
  private final boolean swaps;

  /** By a code point, the rules whose pattern side ends with it. */
  private final Map<Integer, List<Rule>> rulesByLast = new HashMap<>();

  private final List<Rule> insertions = new ArrayList<>();

  /** The columns at which the text side of one of the insertions ends. */
  private final FixedBitSet insertionEnds;

  /** By their low bits, the code points of text that can end a swap or a rule in this row. */
  private final boolean[] marked = new boolean[256];

  private Rule[] rules = new Rule[0];
  private int count;
  private boolean applyEverywhere;

  RowRules(int[] pattern, int[] text, EditCosts costs) {
    this.pattern = pattern;
    this.text = text;
    this.swaps = costs.metric() == Metric.SWAP;
    for (Rule rule : costs.rules()) {
      int length = rule.pattern().length;
      if (length == 0) {
        insertions.add(rule);
      } else {
        rulesByLast.computeIfAbsent(rule.pattern()[length - 1], c -> new ArrayList<>()).add(rule);
      }
    }
    this.insertionEnds = new FixedBitSet(text.length + 1);
    for (Rule rule : insertions) {
      for (int j = 0; j <= text.length; j++) {
        if (endsWith(text, 0, j, rule.text())) {
          insertionEnds.set(j);
        }
      }
    }
  }

  /** Moves to row i of a part of the table that starts at row {@code patternFrom}. */
  void moveTo(int patternFrom, int i) {
    List<Rule> ending =
        i == patternFrom ? List.of() : rulesByLast.getOrDefault(pattern[i - 1], List.of());
    rules = ArrayUtil.grow(rules, insertions.size() + ending.size());
    count = insertions.size();
    insertions.toArray(rules);
    applyEverywhere = false;
    Arrays.fill(marked, false);
    for (Rule rule : ending) {
      if (endsWith(pattern, patternFrom, i, rule.pattern())) {
        rules[count++] = rule;
        if (rule.text().length == 0) {
          applyEverywhere = true;
        } else {
          marked[rule.text()[rule.text().length - 1] & (marked.length - 1)] = true;
        }
      }
    }
    if (swaps && i - 2 >= patternFrom) {
      marked[pattern[i - 2] & (marked.length - 1)] = true;
    }
  }

  /** Returns the number of rules whose pattern side ends at this row. */
  int count() {
    return count;
  }

  Rule get(int index) {
    return rules[index];
  }

  /** Returns whether one of them has no text side, and so ends at every column. */
  boolean applyEverywhere() {
    return applyEverywhere;
  }

  /** Returns false if no swap, and no rule with a text side, ends at this column. */
  boolean mayEndAt(int j) {
    return marked[text[j - 1] & (marked.length - 1)] || insertionEnds.get(j);
  }

  /** Returns whether {@code whole[from, to)} ends with this side of a rule. */
  static boolean endsWith(int[] whole, int from, int to, int[] side) {
    int start = to - side.length;
    if (start < from) {
      return false;
    }
    for (int i = side.length - 1; i >= 0; i--) {
      if (whole[start + i] != side[i]) {
        return false;
      }
    }
    return true;
  }
}
