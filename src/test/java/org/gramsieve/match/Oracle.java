package org.gramsieve.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.text.Span;
import org.gramsieve.match.text.Unicode;

/** The matching rules, written the slow and obvious way: the whole table, for folded text. */
public final class Oracle {
  private static final long NEVER = Long.MAX_VALUE / 4;

  /** An occurrence, in code points. */
  public record Found(int start, int end, long cost) {}

  private Oracle() {}

  /** Returns the occurrences in order of start and end. */
  public static List<Found> occurrences(
      int[] pattern, int[] text, long budget, EditCosts costs, Span span) {
    IntPredicate edge =
        at ->
            span == Span.ANY
                || at == 0
                || at == text.length
                || (span == Span.WORDS
                    && !(Unicode.isWordCharacter(text[at - 1])
                        && Unicode.isWordCharacter(text[at])));
    List<Found> offers = new ArrayList<>();
    for (Found offer : lastRow(pattern, text, costs, edge)) {
      if (offer.cost <= budget && offer.start < offer.end && edge.test(offer.end)) {
        offers.add(offer);
      }
    }
    if (span == Span.VALUE) {
      return offers;
    }
    offers.sort(
        Comparator.comparingLong(Found::cost)
            .thenComparingInt(offer -> offer.start - offer.end)
            .thenComparingInt(Found::start));
    List<Found> kept = new ArrayList<>();
    for (Found offer : offers) {
      if (offer.cost == 0) {
        kept.add(offer);
      } else if (kept.stream()
          .allMatch(other -> offer.end <= other.start || other.end <= offer.start)) {
        int start = offer.start;
        int end = offer.end;
        while (start + 1 < end
            && Unicode.isTrimmable(text[start])
            && distance(pattern, Arrays.copyOfRange(text, start + 1, end), costs) == offer.cost) {
          start++;
        }
        while (start < end - 1
            && Unicode.isTrimmable(text[end - 1])
            && distance(pattern, Arrays.copyOfRange(text, start, end - 1), costs) == offer.cost) {
          end--;
        }
        kept.add(new Found(start, end, offer.cost));
      }
    }
    kept.sort(Comparator.comparingInt(Found::start).thenComparingInt(Found::end));
    return kept;
  }

  /** Returns the cost of turning all of the pattern into all of the text. */
  public static long distance(int[] pattern, int[] text, EditCosts costs) {
    return lastRow(pattern, text, costs, at -> at == 0).get(text.length).cost;
  }

  /** Returns, for each end, the least cost of a stretch that ends there and its earliest start. */
  public static List<Found> lastRow(
      int[] pattern, int[] text, EditCosts costs, IntPredicate mayStart) {
    Table table =
        new Table(
            new long[pattern.length + 1][text.length + 1],
            new int[pattern.length + 1][text.length + 1]);
    Edits edits =
        (i, j, rows, columns, price) -> {
          if (price == 0
              || !costs.exactDigits()
              || !(hasDigit(pattern, i, rows) || hasDigit(text, j, columns))) {
            table.step(i, j, rows, columns, price);
          }
        };
    Metric metric = costs.metric();
    for (int i = 0; i <= pattern.length; i++) {
      for (int j = 0; j <= text.length; j++) {
        table.cost[i][j] = i == 0 && mayStart.test(j) ? 0 : NEVER;
        table.start[i][j] = j;
        if (i > 0 && j > 0) {
          long replace = metric == Metric.INDEL ? 2 * EditCosts.ONE : EditCosts.ONE;
          edits.step(i, j, 1, 1, pattern[i - 1] == text[j - 1] ? 0 : replace);
        }
        if (metric != Metric.HAMMING) {
          edits.step(i, j, 1, 0, EditCosts.ONE);
          edits.step(i, j, 0, 1, EditCosts.ONE);
        }
        if (metric == Metric.SWAP
            && i > 1
            && j > 1
            && pattern[i - 1] == text[j - 2]
            && pattern[i - 2] == text[j - 1]) {
          edits.step(i, j, 2, 2, EditCosts.ONE);
        }
        for (Rule rule : costs.rules()) {
          if (endsWith(pattern, i, rule.pattern()) && endsWith(text, j, rule.text())) {
            table.step(i, j, rule.pattern().length, rule.text().length, rule.cost());
          }
        }
      }
    }
    List<Found> row = new ArrayList<>();
    for (int j = 0; j <= text.length; j++) {
      row.add(new Found(table.start[pattern.length][j], j, table.cost[pattern.length][j]));
    }
    return row;
  }

  /** Takes the steps of the metric, as against those of a cost table. */
  private interface Edits {
    void step(int i, int j, int rows, int columns, long price);
  }

  private static boolean hasDigit(int[] symbols, int end, int count) {
    return Arrays.stream(symbols, Math.max(0, end - count), end).anyMatch(Character::isDigit);
  }

  private static boolean endsWith(int[] symbols, int end, int[] suffix) {
    return suffix.length <= end
        && Arrays.equals(symbols, end - suffix.length, end, suffix, 0, suffix.length);
  }

  private record Table(long[][] cost, int[][] start) {
    void step(int i, int j, int rows, int columns, long price) {
      if (rows <= i && columns <= j) {
        long sum = cost[i - rows][j - columns] + price;
        int from = start[i - rows][j - columns];
        if (sum < cost[i][j] || (sum == cost[i][j] && from < start[i][j])) {
          cost[i][j] = sum;
          start[i][j] = from;
        }
      }
    }
  }
}
