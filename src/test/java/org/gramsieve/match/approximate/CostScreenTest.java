package org.gramsieve.match.approximate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/**
 * Holds the filters for cost tables to the oracle, with every unit and shape and not only the
 * fastest. A budget is just what the closest match costs, so that a bound has no room to be wrong.
 */
public class CostScreenTest extends LuceneTestCase {
  private final Random random = new Random(random().nextLong());

  /** A search with at least one match, and the bytes at which its matches end. */
  private record Case(FuzzyPattern pattern, byte[] text, List<Integer> ends) {}

  public void testTheScreenPassesEveryEndOfAMatch() {
    int screened = 0;
    for (int round = 0, rounds = atLeast(1000); round < rounds; round++) {
      Case search = randomCase(round % 8 == 0 ? 60 + random.nextInt(80) : 3 + random.nextInt(30));
      Screen screen = CostScreen.of(search.pattern, (1 + random.nextInt(4)) * EditCosts.ONE / 4);
      if (screen != null) {
        screened++;
        Screen.Ends ends = new Screen.Ends();
        int k = search.pattern.plainEdits();
        for (int end : search.ends) {
          assertTrue(screen.scan(search.text, 0, end, k, -1, ends, Checkpoint.never()));
          assertEquals(Utf8.back(search.text, end, 1, 0), ends.last);
          assertTrue(screen.scan(search.text, 0, end, k, k, ends, Checkpoint.never()));
        }
      }
    }
    assertTrue("only " + screened + " were screened", screened > 300);
  }

  public void testSamplesShowEveryEndOfAMatch() {
    int sampled = 0;
    for (int round = 0, rounds = atLeast(1200); round < rounds; round++) {
      Case search = randomCase(8 + random.nextInt(40));
      FuzzyPattern pattern = search.pattern;
      int length = 2 + random.nextInt(3);
      int gap = pattern.costs().metric() == Metric.SWAP ? 1 : 0;
      int stride = length + gap + (random.nextBoolean() ? 0 : random.nextInt(4));
      GramPrices.Shape shape = GramPrices.Shape.of(pattern, length, stride);
      GramPrices prices = shape.samples() < 1 ? null : GramPrices.of(pattern, shape);
      if (prices != null) {
        sampled++;
        BitSet shown = sampledEnds(pattern, prices, search.text);
        search.ends.forEach(end -> assertTrue(shape + " lost " + end, shown.get(end)));
      }
    }
    assertTrue("only " + sampled + " were sampled", sampled > 600);
  }

  public void testUnrelatedTextIsRuledOutThoughInsertionsAreCheap() {
    RandomText letters = new RandomText(random, "abcdefghijklmnopqrstuvwxyz-    ");
    List<Rule> rules = new ArrayList<>();
    for (String row : List.of("- /", "rn/m", "cl/d", "l/i", "c/e")) {
      int[] first = row.substring(0, row.indexOf('/')).codePoints().toArray();
      int[] second = row.substring(row.indexOf('/') + 1).codePoints().toArray();
      rules.add(new Rule(first, second, EditCosts.ONE / 4));
      rules.add(new Rule(second, first, EditCosts.ONE / 4));
    }
    FuzzyPattern pattern =
        new FuzzyPattern(letters.next(50), 6 * EditCosts.ONE, new EditCosts(Metric.EDIT, rules));
    byte[] text = Utf8.encode(letters.next(20_000), 0, 20_000);
    int k = pattern.plainEdits();
    assertFalse(
        Screen.of(pattern).scan(text, 0, text.length, k, k, new Screen.Ends(), Checkpoint.never()));
    assertTrue(sampledEnds(pattern, GramPrices.of(pattern), text).cardinality() < 200);
  }

  private static BitSet sampledEnds(FuzzyPattern pattern, GramPrices prices, byte[] text) {
    PieceHits hits = new PricedSamples(pattern, prices, Checkpoint.never());
    hits.reset(Slice.of(text, text.length));
    BitSet ends = new BitSet();
    int anchor = hits.next(-pattern.byteLength());
    for (; anchor != PieceHits.NO_MORE; anchor = hits.next(anchor + 1)) {
      ends.set(anchor + pattern.byteLength());
    }
    return ends;
  }

  private Case randomCase(int length) {
    while (true) {
      RandomText letters =
          random.nextBoolean()
              ? new RandomText(random)
              : new RandomText(random, "abcdefghijklmnopqrstuvwxyz" + (rarely() ? "éя中😀" : ""));
      int[] pattern = letters.next(length);
      EditCosts costs = letters.table(pattern);
      int[] copy = letters.mistype(pattern, random.nextInt(2 + length / 4), costs);
      int[] text =
          Stream.of(letters.next(random.nextInt(20)), copy, letters.next(random.nextInt(20)))
              .flatMapToInt(Arrays::stream)
              .toArray();
      long budget = Oracle.distance(pattern, copy, costs);
      FuzzyPattern fuzzy = new FuzzyPattern(pattern, budget, costs);
      if (fuzzy.hasRules() && budget < length * EditCosts.ONE) {
        List<Integer> ends =
            Oracle.lastRow(pattern, text, costs, at -> true).stream()
                .filter(found -> found.cost() <= budget && found.end() > 0)
                .map(found -> Utf8.encode(text, 0, found.end()).length)
                .toList();
        return new Case(fuzzy, Utf8.encode(text, 0, text.length), ends);
      }
    }
  }
}
