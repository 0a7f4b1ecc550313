package org.gramsieve.match.keyword;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.util.RamUsageEstimator;
import org.gramsieve.match.spi.EditCosts;

/**
 * Rewrites text for a filter, as one byte for each code point, so that edits move all that follows
 * by a known number of bytes. It also hides the cheap edits that it can: characters that are
 * cheaply read for each other share a symbol, and those that are cheaply inserted are left out.
 * With the {@code ocr} table, {@code mi1-l} and {@code mill} have the same sketch.
 *
 * <p>An ordinary edit of the text is at most one edit of its sketch, so the choice of symbols
 * decides only how well the filter works, and never what it lets through of the true matches.
 */
final class Sketch {
  /** The symbol of a code point that is left out. */
  static final int DROPPED = -1;

  /** The most characters that are dropped or share a symbol. More would blur the text too much. */
  private static final int MAX_BLURRED = 8;

  private static final int ASCII = 128;

  private final int[] asciiSymbols = new int[ASCII];
  private final int[] otherCodePoints;
  private final int[] otherSymbols;

  Sketch(List<EditCosts.Rule> cheapRules) {
    TreeMap<Integer, Integer> symbols = new TreeMap<>();
    for (long quarters = 1; quarters <= 4; quarters++) {
      for (List<Integer> group : lookalikes(cheapRules, quarters * EditCosts.ONE / 4)) {
        if (group.size() <= MAX_BLURRED) {
          group.forEach(codePoint -> symbols.put(codePoint, hash(group.get(0))));
        }
      }
    }
    Set<Integer> inserted = new TreeSet<>();
    for (EditCosts.Rule rule : cheapRules) {
      if (rule.pattern().length == 0) {
        Arrays.stream(rule.text()).forEach(inserted::add);
      }
    }
    if (inserted.size() <= MAX_BLURRED) {
      inserted.forEach(codePoint -> symbols.put(codePoint, DROPPED));
    }
    Arrays.setAll(asciiSymbols, codePoint -> symbols.getOrDefault(codePoint, codePoint));
    otherCodePoints = symbols.tailMap(ASCII).keySet().stream().mapToInt(i -> i).toArray();
    otherSymbols = symbols.tailMap(ASCII).values().stream().mapToInt(i -> i).toArray();
  }

  /** Returns a code point's symbol, from 0 to 255, or {@link #DROPPED}. */
  int symbol(int codePoint) {
    if (codePoint < ASCII) {
      return asciiSymbols[codePoint];
    }
    int other = Arrays.binarySearch(otherCodePoints, codePoint);
    return other >= 0 ? otherSymbols[other] : hash(codePoint);
  }

  byte[] symbols(int[] codePoints) {
    byte[] symbols = new byte[codePoints.length];
    int count = 0;
    for (int codePoint : codePoints) {
      int symbol = symbol(codePoint);
      if (symbol != DROPPED) {
        symbols[count++] = (byte) symbol;
      }
    }
    return count == symbols.length ? symbols : Arrays.copyOf(symbols, count);
  }

  long ramBytesUsed() {
    return RamUsageEstimator.shallowSizeOf(this)
        + RamUsageEstimator.sizeOf(asciiSymbols)
        + RamUsageEstimator.sizeOf(otherCodePoints)
        + RamUsageEstimator.sizeOf(otherSymbols);
  }

  /** Keeps an alphabet's letters apart from each other and from ASCII, and spreads the rest. */
  private static int hash(int codePoint) {
    if (codePoint < ASCII) {
      return codePoint;
    }
    return codePoint < 0x800 ? ASCII + codePoint % ASCII : (codePoint * 0x9E3779B9) >>> 24;
  }

  /** Returns the groups of characters that replacements of at most this cost connect. */
  private static List<List<Integer>> lookalikes(List<EditCosts.Rule> rules, long maxCost) {
    Map<Integer, List<Integer>> neighbours = new HashMap<>();
    for (EditCosts.Rule rule : rules) {
      if (rule.cost() <= maxCost && rule.pattern().length == 1 && rule.text().length == 1) {
        neighbours.computeIfAbsent(rule.pattern()[0], c -> new ArrayList<>()).add(rule.text()[0]);
      }
    }
    List<List<Integer>> groups = new ArrayList<>();
    Set<Integer> seen = new TreeSet<>();
    for (int first : neighbours.keySet()) {
      if (seen.add(first)) {
        List<Integer> group = new ArrayList<>(List.of(first));
        for (int i = 0; i < group.size(); i++) {
          for (int neighbour : neighbours.getOrDefault(group.get(i), List.of())) {
            if (seen.add(neighbour)) {
              group.add(neighbour);
            }
          }
        }
        groups.add(group);
      }
    }
    return groups;
  }
}
