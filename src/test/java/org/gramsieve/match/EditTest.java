package org.gramsieve.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.EditCosts.Rule;
import org.junit.Test;

public class EditTest extends LuceneTestCase {
  private static final long ONE = EditCosts.ONE;

  @Test
  public void scriptsAreValidAndAsCheapAsThePlainTableSays() {
    int rounds = atLeast(6000);
    for (int round = 0; round < rounds; round++) {
      int letters = 2 + random().nextInt(4);
      Metric metric = Metric.values()[random().nextInt(4)];
      boolean table = (metric == Metric.EDIT || metric == Metric.SWAP) && random().nextBoolean();
      EditCosts costs = new EditCosts(metric, table ? randomRules(letters) : List.of());
      int longest = round % 20 == 0 ? 150 : 20;
      int[] pattern = randomText(letters, random().nextInt(longest));
      int[] text;
      if (metric == Metric.HAMMING) {
        text = randomText(letters, pattern.length);
      } else if (random().nextBoolean()) {
        text = randomText(letters, random().nextInt(longest));
      } else {
        text = damage(pattern, letters, costs);
      }
      String about = metric + " " + Arrays.toString(pattern) + Arrays.toString(text);
      assertEquals(about, distance(pattern, text, costs), replay(pattern, text, costs));
    }
  }

  @Test
  public void aShortTextAgainstALongOneTakesNoQuadraticTime() {
    int[] text = randomText(4, 300_000);
    int[] pattern = {9, 0, 1, 2, 3, 9};
    assertEquals((text.length - 4) * ONE, cost(Edit.script(pattern, text, EditCosts.PLAIN)));
    EditCosts indel = new EditCosts(Metric.INDEL, List.of());
    assertEquals((text.length - 2) * ONE, cost(Edit.script(text, pattern, indel)));
  }

  private static long cost(List<Edit> edits) {
    return edits.stream().mapToLong(Edit::cost).sum();
  }

  /** Checks that each edit is allowed at its cost and that the rest is equal; returns the cost. */
  private static long replay(int[] pattern, int[] text, EditCosts costs) {
    List<Edit> edits = Edit.script(pattern, text, costs);
    int i = 0;
    int j = 0;
    for (Edit edit : edits) {
      assertTrue(Arrays.equals(pattern, i, edit.patternStart(), text, j, edit.textStart()));
      int[] from = Arrays.copyOfRange(pattern, edit.patternStart(), edit.patternEnd());
      int[] to = Arrays.copyOfRange(text, edit.textStart(), edit.textEnd());
      assertEquals(distance(from, to, costs), edit.cost());
      i = edit.patternEnd();
      j = edit.textEnd();
    }
    assertTrue(Arrays.equals(pattern, i, pattern.length, text, j, text.length));
    return cost(edits);
  }

  private static long distance(int[] pattern, int[] text, EditCosts costs) {
    long[][] table = new long[pattern.length + 1][text.length + 1];
    Metric metric = costs.metric();
    for (int i = 0; i <= pattern.length; i++) {
      for (int j = i == 0 ? 1 : 0; j <= text.length; j++) {
        long best = Long.MAX_VALUE / 2;
        if (i > 0 && j > 0) {
          long replace = metric == Metric.INDEL ? 2 * ONE : ONE;
          best = table[i - 1][j - 1] + (pattern[i - 1] == text[j - 1] ? 0 : replace);
        }
        if (metric != Metric.HAMMING) {
          best = i > 0 ? Math.min(best, table[i - 1][j] + ONE) : best;
          best = j > 0 ? Math.min(best, table[i][j - 1] + ONE) : best;
        }
        if (metric == Metric.SWAP
            && i > 1
            && endsWith(text, j, new int[] {pattern[i - 1], pattern[i - 2]})) {
          best = Math.min(best, table[i - 2][j - 2] + ONE);
        }
        for (Rule rule : costs.rules()) {
          if (endsWith(pattern, i, rule.pattern()) && endsWith(text, j, rule.text())) {
            long before = table[i - rule.pattern().length][j - rule.text().length];
            best = Math.min(best, before + rule.cost());
          }
        }
        table[i][j] = best;
      }
    }
    return table[pattern.length][text.length];
  }

  private static boolean endsWith(int[] whole, int end, int[] side) {
    return end >= side.length && Arrays.equals(whole, end - side.length, end, side, 0, side.length);
  }

  private static int[] randomText(int letters, int length) {
    return random().ints(length, 0, letters).toArray();
  }

  private static List<Rule> randomRules(int letters) {
    List<Rule> rules = new ArrayList<>();
    for (int rows = 1 + random().nextInt(4); rows > 0; rows--) {
      int longest = random().nextInt(5) == 0 ? 12 : 4;
      int[] first = randomText(letters, random().nextInt(longest));
      int[] second = randomText(letters, random().nextInt(longest));
      long cost = random().nextInt(10) == 0 ? 1 : (1 + random().nextInt(10)) * ONE / 10;
      if (!Arrays.equals(first, second)) {
        rules.add(new Rule(first, second, cost));
        rules.add(new Rule(second, first, cost));
      }
    }
    return rules;
  }

  /** Applies rules, swaps and ordinary edits here and there. */
  private static int[] damage(int[] pattern, int letters, EditCosts costs) {
    IntStream.Builder text = IntStream.builder();
    for (int at = 0; at < pattern.length; ) {
      int choice = random().nextInt(16);
      if (choice < costs.rules().size()) {
        Rule rule = costs.rules().get(choice);
        int end = at + rule.pattern().length;
        if (end <= pattern.length && endsWith(pattern, end, rule.pattern())) {
          Arrays.stream(rule.text()).forEach(text);
          at = end;
          continue;
        }
      }
      if (choice == 15 && at + 1 < pattern.length) {
        text.add(pattern[at + 1]).add(pattern[at]);
        at += 2;
      } else if (choice == 14) {
        text.add(random().nextInt(letters));
        at += random().nextInt(3);
      } else {
        text.add(pattern[at++]);
      }
    }
    return text.build().toArray();
  }
}
