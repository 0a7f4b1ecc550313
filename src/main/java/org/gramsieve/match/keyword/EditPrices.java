package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.gramsieve.match.Metric;
import org.gramsieve.match.spi.EditCosts;

/**
 * Works out how much harm a budget can do to the {@link Sketch} of a keyword. Each symbol gets a
 * price such that no edit costs less than the symbols that it touches. Edits that the sketch hides
 * do no harm and are left out. Without a cost table, every price is one edit.
 */
final class EditPrices {
  /** A rule, and whether the sketch shows it, and by how many symbols it moves what follows. */
  private record Edit(int[] pattern, long cost, boolean shows, int shift) {}

  final Sketch sketch;
  private final Metric metric;
  private final List<Edit> insertions = new ArrayList<>();
  private final Map<Integer, List<Edit>> byFirstCodePoint = new HashMap<>();

  /** Prepares for budgets up to this one. */
  EditPrices(EditCosts costs, long maxBudget) {
    List<EditCosts.Rule> rules = costs.rules().stream().filter(r -> r.cost() <= maxBudget).toList();
    this.metric = costs.metric();
    this.sketch = new Sketch(rules.stream().filter(r -> r.cost() < EditCosts.ONE).toList());
    for (EditCosts.Rule rule : rules) {
      byte[] before = sketch.symbols(rule.pattern());
      byte[] after = sketch.symbols(rule.text());
      int shift = Math.abs(before.length - after.length);
      Edit edit = new Edit(rule.pattern(), rule.cost(), !Arrays.equals(before, after), shift);
      if (rule.pattern().length == 0) {
        insertions.add(edit);
      } else {
        byFirstCodePoint.computeIfAbsent(rule.pattern()[0], c -> new ArrayList<>()).add(edit);
      }
    }
  }

  Priced price(int[] keyword, long budget) {
    return new Priced(keyword, budget);
  }

  /** One keyword's sketch with its prices. */
  final class Priced {
    /** The sketch, which may be empty. */
    final byte[] symbols;

    final long budget;

    /** Whether the budget buys any edit, shown by the sketch or not. */
    boolean affordsEdit;

    private final long[] prices;
    private final LongsRef shiftPrices = new LongsRef();

    // Insertions can be repeated without end, so they have one price for the whole keyword.
    private long insertionPrice = EditCosts.ONE;
    private long insertedSymbolPrice = EditCosts.ONE;

    private Priced(int[] keyword, long budget) {
      this.budget = budget;
      this.affordsEdit = budget >= EditCosts.ONE;
      symbols = sketch.symbols(keyword);
      int[] symbolsBefore = new int[keyword.length + 1];
      for (int i = 0; i < keyword.length; i++) {
        boolean dropped = sketch.symbol(keyword[i]) == Sketch.DROPPED;
        symbolsBefore[i + 1] = symbolsBefore[i] + (dropped ? 0 : 1);
      }
      prices = new long[symbols.length];
      Arrays.fill(prices, EditCosts.ONE);
      for (Edit edit : insertions) {
        allow(edit, 0, 0);
      }
      for (int i = 0; i < keyword.length && !byFirstCodePoint.isEmpty(); i++) {
        for (Edit edit : byFirstCodePoint.getOrDefault(keyword[i], List.of())) {
          int end = Math.min(keyword.length, i + edit.pattern.length);
          if (Arrays.equals(keyword, i, end, edit.pattern, 0, edit.pattern.length)) {
            allow(edit, symbolsBefore[i], symbolsBefore[end]);
          }
        }
      }
    }

    private void allow(Edit edit, int from, int to) {
      affordsEdit |= edit.cost <= budget;
      if (edit.cost > budget || !edit.shows) {
        return;
      }
      if (from == to) {
        insertionPrice = Math.min(insertionPrice, edit.cost);
        insertedSymbolPrice = Math.min(insertedSymbolPrice, edit.cost / edit.shift);
        return;
      }
      for (int i = from; i < to; i++) {
        prices[i] = Math.min(prices[i], edit.cost / (to - from));
      }
      shiftPrices.longs = ArrayUtil.grow(shiftPrices.longs, shiftPrices.length + edit.shift);
      for (int i = 0; i < edit.shift; i++) {
        shiftPrices.longs[shiftPrices.length++] = edit.cost / edit.shift;
      }
    }

    /** Returns the least that it costs to change a piece. */
    long priceOfTouching(int from, int to) {
      long least = to - from > 1 ? insertionPrice : EditCosts.ONE;
      for (int i = from; i < to; i++) {
        least = Math.min(least, prices[i]);
      }
      return least;
    }

    /** Returns the most insertions and touched symbols among those around a piece. */
    long maxErrorsAround(int start, int end, int before, int after) {
      long[] around = new long[before + after];
      System.arraycopy(prices, start - before, around, 0, before);
      System.arraycopy(prices, end, around, before, after);
      return mostAffordable(around, around.length, insertionPrice);
    }

    /** Returns the most symbols by which edits can move one part of the sketch against another. */
    long maxShift() {
      return metric == Metric.HAMMING
          ? 0
          : mostAffordable(shiftPrices.longs, shiftPrices.length, insertedSymbolPrice);
    }

    /**
     * Returns how many edits the budget buys, given some that can be made once each and one that
     * can be repeated.
     */
    private long mostAffordable(long[] singles, int length, long endless) {
      if (endless == 0) {
        return Long.MAX_VALUE;
      }
      Arrays.sort(singles, 0, length);
      long left = budget;
      int bought = 0;
      while (bought < length && singles[bought] < endless && singles[bought] <= left) {
        left -= singles[bought++];
      }
      return bought + left / endless;
    }
  }
}
