package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.gramsieve.match.Metric;
import org.gramsieve.match.keyword.KeywordPiece.Variant;
import org.gramsieve.match.spi.EditCosts;

/**
 * Works out how much harm a budget can do to the {@link Sketch} of a keyword. Each symbol gets a
 * price such that no edit costs less than the symbols that it touches. Edits that the sketch hides
 * do no harm and are left out. Without a cost table, every price is one edit.
 */
final class EditPrices {
  /** The most sites of a keyword that are listed. Further ones are taken to be everywhere. */
  private static final int MAX_SITES = 1 << 12;

  /** A rule, whether the sketch shows it, and the sketch of its text side. */
  private record Edit(int[] pattern, long cost, boolean shows, byte[] read) {}

  /** A rule that the sketch shows, where it reads the symbols {@code [from, to)} as others. */
  record Site(int from, int to, byte[] read, long cost) {}

  final Sketch sketch;
  final Metric metric;

  /** The rules that are affordable. */
  final List<EditCosts.Rule> rules;

  private int longestSide;
  private final List<Edit> insertions = new ArrayList<>();
  private final Map<Integer, List<Edit>> byFirstCodePoint = new HashMap<>();

  /** Prepares for budgets up to this one. */
  EditPrices(EditCosts costs, long maxBudget) {
    this.rules = costs.rules().stream().filter(r -> r.cost() <= maxBudget).toList();
    this.metric = costs.metric();
    this.sketch = new Sketch(rules.stream().filter(r -> r.cost() < EditCosts.ONE).toList());
    for (EditCosts.Rule rule : rules) {
      byte[] before = sketch.symbols(rule.pattern());
      byte[] after = sketch.symbols(rule.text());
      longestSide = Math.max(longestSide, before.length);
      Edit edit = new Edit(rule.pattern(), rule.cost(), !Arrays.equals(before, after), after);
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

    /** The affordable sites, in the order of their starts. */
    final List<Site> sites = new ArrayList<>();

    private final long[] prices;

    // Insertions can be repeated without end, so they have one price for the whole keyword.
    private long insertionPrice = EditCosts.ONE;
    private long insertedSymbolPrice = EditCosts.ONE;

    /** The least price of a symbol at a site that is not listed. */
    private long unlistedPrice = EditCosts.ONE;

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
        insertedSymbolPrice = Math.min(insertedSymbolPrice, edit.cost / edit.read.length);
        return;
      }
      for (int i = from; i < to; i++) {
        prices[i] = Math.min(prices[i], edit.cost / (to - from));
      }
      if (sites.size() < MAX_SITES) {
        sites.add(new Site(from, to, edit.read, edit.cost));
      } else {
        unlistedPrice = Math.min(unlistedPrice, edit.cost / (to - from));
        int shift = Math.max(1, Math.abs(edit.read.length - (to - from)));
        insertedSymbolPrice = Math.min(insertedSymbolPrice, edit.cost / shift);
      }
    }

    /** Returns a place in the sites before which none reaches past this position. */
    int firstSiteAfter(int position) {
      int low = 0;
      for (int high = sites.size(); low < high; ) {
        int middle = (low + high) >>> 1;
        if (sites.get(middle).from + longestSide <= position) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    /** Returns the least that it costs to change a piece of so many symbols, but not at a site. */
    long priceOfOtherEdits(int length) {
      return Math.min(unlistedPrice, length > 1 ? insertionPrice : EditCosts.ONE);
    }

    /** Returns the most insertions and touched symbols among those around a variant. */
    long maxErrorsAround(Variant variant, int before, int after) {
      long[] around = new long[before + after];
      System.arraycopy(prices, variant.from() - before, around, 0, before);
      System.arraycopy(prices, variant.to(), around, before, after);
      return mostAffordable(budget - variant.cost(), around, around.length, insertionPrice);
    }

    /** Returns the most symbols by which edits can move those around a variant against it. */
    long maxShiftAround(Variant variant, int before, int after) {
      LongsRef shifts = new LongsRef();
      for (int s = firstSiteAfter(variant.from() - before); s < sites.size(); s++) {
        Site site = sites.get(s);
        if (site.from >= variant.to() + after) {
          break;
        }
        int shift = Math.abs(site.read.length - (site.to - site.from));
        if (shift > 0 && (site.to <= variant.from() || site.from >= variant.to())) {
          shifts.longs = ArrayUtil.grow(shifts.longs, shifts.length + shift);
          Arrays.fill(shifts.longs, shifts.length, shifts.length + shift, site.cost / shift);
          shifts.length += shift;
        }
      }
      return metric == Metric.HAMMING
          ? 0
          : mostAffordable(
              budget - variant.cost(), shifts.longs, shifts.length, insertedSymbolPrice);
    }

    /**
     * Returns how many edits a budget buys, given some that can be made once each and one that can
     * be repeated.
     */
    private static long mostAffordable(long budget, long[] singles, int length, long endless) {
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
