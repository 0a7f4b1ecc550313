package org.gramsieve.match.verify;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;

public class LandauVishkinTest extends LuceneTestCase {
  public void testPeriodicTextAgreesWithThePlainTableByComparisonAndBySuffixArray() {
    for (int i = 0, rounds = atLeast(300); i < rounds; i++) {
      RandomText letters = new RandomText(random());
      String period = letters.nextString(1 + random().nextInt(4));
      EditCosts costs = new EditCosts(RandomPicks.randomFrom(random(), Metric.values()), List.of());
      int[] pattern =
          letters.mistype(
              period.repeat(20 + random().nextInt(20)).codePoints().toArray(), 2, costs);
      int[] text =
          letters.mistype(period.repeat(150).codePoints().toArray(), random().nextInt(8), costs);
      long budget = random().nextInt(8) * EditCosts.ONE;
      int everyNth = 1 + random().nextInt(3);

      Map<Integer, Long> expected = new TreeMap<>();
      for (Oracle.Found end : Oracle.lastRow(pattern, text, costs, at -> at % everyNth == 0)) {
        if (end.cost() <= budget) {
          expected.put(end.end(), end.cost());
        }
      }
      for (int patience : new int[] {0, 1, CommonPrefixes.PATIENCE}) {
        Distances solver =
            new LandauVishkin(Checkpoint.never(), new CommonPrefixes(Checkpoint.never(), patience));
        solver.load(new FuzzyPattern(pattern, budget, costs), text, text.length);
        Map<Integer, Long> actual = new TreeMap<>();
        solver.solve(
            0,
            text.length,
            at -> at % everyNth == 0,
            text.length,
            budget,
            (end, cost, left) -> {
              assertNull(actual.put(end, cost));
              return left;
            });
        assertEquals(expected, actual);
      }
    }
  }
}
