package org.gramsieve.match.spi;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.TreeMap;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The rules of a cost table, which can also be looked up by the last code point of their pattern
 * side. All patterns under one table share it, so that none has to try every rule. Immutable.
 */
final class RuleIndex extends AbstractList<Rule> implements RandomAccess {
  static final Rule[] NO_RULES = {};

  private static final RuleIndex EMPTY = new RuleIndex(List.of());

  /** The rules whose pattern side is empty. */
  final Rule[] insertions;

  private final List<Rule> rules;
  private final int[] lastCodePoints;
  private final Rule[][] groups;

  /** Made when first needed. It is immutable, so a race is harmless. */
  private @Nullable RuleIndex mirrored;

  private RuleIndex(List<Rule> rules) {
    this.rules = List.copyOf(rules);
    this.insertions = rules.stream().filter(r -> r.pattern().length == 0).toArray(Rule[]::new);
    TreeMap<Integer, List<Rule>> byLast = new TreeMap<>();
    for (Rule rule : rules) {
      int[] side = rule.pattern();
      if (side.length > 0) {
        byLast.computeIfAbsent(side[side.length - 1], unused -> new ArrayList<>()).add(rule);
      }
    }
    this.lastCodePoints = byLast.keySet().stream().mapToInt(Integer::intValue).toArray();
    this.groups = byLast.values().stream().map(g -> g.toArray(NO_RULES)).toArray(Rule[][]::new);
  }

  static RuleIndex of(List<Rule> rules) {
    return rules instanceof RuleIndex index
        ? index
        : rules.isEmpty() ? EMPTY : new RuleIndex(rules);
  }

  /** Returns the rules whose pattern side ends with this code point. */
  Rule[] endingWith(int codePoint) {
    int group = Arrays.binarySearch(lastCodePoints, codePoint);
    return group < 0 ? NO_RULES : groups[group];
  }

  /** Returns the rules for text that is read backwards. */
  RuleIndex mirrored() {
    RuleIndex known = mirrored;
    if (known == null) {
      known =
          of(
              rules.stream()
                  .map(r -> new Rule(mirrored(r.pattern()), mirrored(r.text()), r.cost()))
                  .toList());
      mirrored = known;
    }
    return known;
  }

  static int[] mirrored(int[] codePoints) {
    int[] mirrored = new int[codePoints.length];
    Arrays.setAll(mirrored, i -> codePoints[codePoints.length - 1 - i]);
    return mirrored;
  }

  @Override
  public Rule get(int index) {
    return rules.get(index);
  }

  @Override
  public int size() {
    return rules.size();
  }
}
