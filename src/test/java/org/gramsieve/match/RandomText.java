package org.gramsieve.match;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;

/** Random text over one small alphabet, whose letters all fold to themselves. */
public final class RandomText {
  private static final String[] ALPHABETS = {
    "ab",
    "ab ",
    "abc .",
    "acgt",
    "aéя中😀 ",
    "😀😁",
    "abcdefghijklmnopqrstuvwxyz    ,",
    "aaaaaaab",
    "αβγδεa-",
    "ab12 ",
    "abcd0٣",
  };

  private final Random random;
  private final int[] alphabet;

  public RandomText(Random random) {
    this(random, ALPHABETS[random.nextInt(ALPHABETS.length)]);
  }

  public RandomText(Random random, String alphabet) {
    this.random = random;
    this.alphabet = alphabet.codePoints().toArray();
  }

  public int[] next(int length) {
    int[] text = new int[length];
    for (int i = 0; i < length; i++) {
      text[i] = letter();
    }
    return text;
  }

  public String nextString(int length) {
    return string(next(length));
  }

  public static String string(int[] codePoints) {
    return new String(codePoints, 0, codePoints.length);
  }

  private int letter() {
    return alphabet[random.nextInt(alphabet.length)];
  }

  /** Returns the text after this many insertions, deletions, replacements, swaps or rules. */
  public int[] mistype(int[] text, int edits, EditCosts costs) {
    List<Integer> result = new ArrayList<>();
    for (int codePoint : text) {
      result.add(codePoint);
    }
    for (int e = 0; e < edits && result.size() > 1; e++) {
      int at = random.nextInt(result.size() - 1);
      switch (random.nextInt(costs.rules().isEmpty() ? 4 : 12)) {
        case 0 -> result.add(at, letter());
        case 1 -> result.remove(at);
        case 2 -> result.set(at, letter());
        case 3 -> result.add(at + 1, result.remove(at));
        default -> apply(costs.rules().get(random.nextInt(costs.rules().size())), result, at);
      }
    }
    return result.stream().mapToInt(Integer::intValue).toArray();
  }

  private static void apply(Rule rule, List<Integer> text, int from) {
    List<Integer> side = Arrays.stream(rule.pattern()).boxed().toList();
    int at = Collections.indexOfSubList(text.subList(from, text.size()), side);
    if (at >= 0) {
      text.subList(from + at, from + at + side.size()).clear();
      text.addAll(from + at, Arrays.stream(rule.text()).boxed().toList());
    }
  }

  /** Returns a metric, and now and then a few rules with it. */
  public EditCosts costs() {
    Metric metric = RandomPicks.randomFrom(random, Metric.values());
    List<Rule> rules = new ArrayList<>();
    if ((metric == Metric.EDIT || metric == Metric.SWAP) && random.nextBoolean()) {
      for (int r = random.nextInt(4); r >= 0; r--) {
        int[] a = next(random.nextInt(4));
        int[] b = next(1 + random.nextInt(3));
        long cost = EditCosts.cost(new double[] {0.1, 0.25, 0.3, 0.5, 0.75, 1}[random.nextInt(6)]);
        if (!Arrays.equals(a, b)) {
          rules.add(new Rule(a, b, cost));
          rules.add(new Rule(b, a, cost));
        }
      }
    }
    return new EditCosts(metric, rules);
  }

  /** Returns a table of up to a few dozen rows, most of which fit this text. */
  public EditCosts table(int[] text) {
    List<Rule> rules = new ArrayList<>();
    for (int r = random.nextInt(random.nextInt(4) == 0 ? 40 : 8); r >= 0; r--) {
      int start = random.nextInt(text.length);
      int[] a = Arrays.copyOfRange(text, start, Math.min(text.length, start + sideLength()));
      int[] b = next(sideLength());
      long cost = EditCosts.cost(new double[] {0.1, 0.25, 1 / 3.0, 0.5, 0.9, 1}[random.nextInt(6)]);
      if (!Arrays.equals(a, b)) {
        rules.add(new Rule(a, b, cost));
        rules.add(new Rule(b, a, cost));
      }
    }
    return new EditCosts(random.nextBoolean() ? Metric.EDIT : Metric.SWAP, rules);
  }

  private int sideLength() {
    return new int[] {0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 6}[random.nextInt(11)];
  }

  /** As {@link #costs}, and often with exact digits if the alphabet has digits. */
  public EditCosts searchCosts() {
    return costs()
        .withExactDigits(
            Arrays.stream(alphabet).anyMatch(Character::isDigit) && random.nextInt(3) > 0);
  }
}
