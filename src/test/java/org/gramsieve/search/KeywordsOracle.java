package org.gramsieve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldingOracle;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.Overlap;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Span;

/**
 * A keyword search with all its options, done the slow and obvious way: the whole table for each
 * keyword. Without a cost table, give one without rows and a budget that is a whole number.
 */
public record KeywordsOracle(
    StandardFolding folding,
    List<String> keywords,
    double budget,
    Metric metric,
    CostTable table,
    Span span,
    Overlap overlap,
    int minimumMatches) {

  /** What an {@link Occurrence} says. */
  public record Found(int value, int start, int end, double distance, String pattern) {
    public static Found of(Occurrence o) {
      return new Found(o.value(), o.start(), o.end(), o.distance(), o.pattern());
    }
  }

  private record Hit(int start, int end, long cost, int place) {}

  /** Returns the real query, for a field that folds as this oracle does. */
  public KeywordsQuery query(SieveField field) {
    KeywordsQuery query =
        field.keywords(keywords).metric(metric).overlap(overlap).minimumMatches(minimumMatches);
    query = table.rows().isEmpty() ? query.maxEdits((int) budget) : query.costs(table, budget);
    return span == Span.ANY ? query : span == Span.WORDS ? query.wholeWords() : query.wholeValue();
  }

  public List<Found> find(List<String> values) {
    List<Found> found = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      for (Hit hit : hits(values.get(value))) {
        found.add(
            new Found(
                value, hit.start, hit.end, EditCosts.edits(hit.cost), keywords.get(hit.place)));
      }
    }
    return found.stream().map(Found::pattern).distinct().count() < minimumMatches
        ? List.of()
        : found;
  }

  public float score(List<Found> found) {
    Map<String, Float> best = new HashMap<>();
    for (Found one : found) {
      int length = fold(one.pattern).length;
      best.merge(one.pattern, (float) ((length - one.distance) / length), Math::max);
    }
    return (float) best.values().stream().mapToDouble(score -> score).sum();
  }

  private List<Hit> hits(String value) {
    List<Folded> folded = FoldingOracle.foldValue(value, folding);
    int[] text = folded.stream().mapToInt(Folded::codePoint).toArray();
    EditCosts costs = costs();
    Set<String> seen = new HashSet<>();
    Set<Hit> hits = new HashSet<>();
    for (int place = 0; place < keywords.size(); place++) {
      int[] keyword = fold(keywords.get(place));
      long limit = Math.min(EditCosts.cost(budget), keyword.length * EditCosts.ONE / 5);
      if (seen.add(Arrays.toString(keyword))) {
        for (Oracle.Found f : Oracle.occurrences(keyword, text, limit, costs, span)) {
          hits.add(
              new Hit(
                  folded.get(f.start()).start(), folded.get(f.end() - 1).end(), f.cost(), place));
        }
      }
    }
    List<Hit> ranked = new ArrayList<>(hits);
    ranked.sort(
        Comparator.<Hit>comparingInt(hit -> overlap == Overlap.WIDEST ? hit.start - hit.end : 0)
            .thenComparingLong(Hit::cost)
            .thenComparingInt(Hit::start)
            .thenComparingInt(hit -> overlap == Overlap.LONGEST ? -hit.end : 0)
            .thenComparingInt(Hit::place)
            .thenComparingInt(Hit::end));
    List<Hit> kept = new ArrayList<>();
    for (Hit hit : ranked) {
      if (overlap == Overlap.ALL
          || kept.stream().allMatch(k -> hit.end <= k.start || k.end <= hit.start)) {
        kept.add(hit);
      }
    }
    kept.sort(
        Comparator.comparingInt(Hit::start)
            .thenComparingInt(Hit::end)
            .thenComparingLong(Hit::cost)
            .thenComparingInt(Hit::place));
    return kept;
  }

  private EditCosts costs() {
    List<EditCosts.Rule> rules = new ArrayList<>();
    for (CostTable.Row row : table.rows()) {
      int[] first = fold(row.first());
      int[] second = fold(row.second());
      if (!Arrays.equals(first, second)) {
        rules.add(new EditCosts.Rule(first, second, EditCosts.cost(row.cost())));
        rules.add(new EditCosts.Rule(second, first, EditCosts.cost(row.cost())));
      }
    }
    return new EditCosts(metric, rules);
  }

  private int[] fold(String pattern) {
    return FoldingOracle.foldPattern(pattern, folding).stream()
        .mapToInt(Folded::codePoint)
        .toArray();
  }
}
