package org.gramsieve.match.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.EditCosts.Rule;
import org.junit.Test;

public class EditTest extends LuceneTestCase {
  private static final long ONE = EditCosts.ONE;

  @Test
  public void scriptsAreValidAndAsCheapAsThePlainTableSays() {
    int rounds = atLeast(2500);
    for (int round = 0; round < rounds; round++) {
      RandomText letters = new RandomText(random());
      EditCosts costs = withOddRule(letters.costs(), letters);
      Metric metric = costs.metric();
      int longest = round % 20 == 0 ? 150 : 20;
      int[] pattern = letters.next(random().nextInt(longest));
      int[] text;
      if (metric == Metric.HAMMING) {
        text = letters.next(pattern.length);
      } else if (random().nextBoolean()) {
        text = letters.next(random().nextInt(longest));
      } else {
        text = letters.mistype(pattern, random().nextInt(longest / 4), costs);
      }
      String about = metric + " " + Arrays.toString(pattern) + Arrays.toString(text);
      assertEquals(about, Oracle.distance(pattern, text, costs), replay(pattern, text, costs));
    }
  }

  @Test
  public void scriptsLeaveExactDigitsAlone() {
    int compared = 0;
    for (int round = 0; round < 2000; round++) {
      RandomText letters = new RandomText(random(), "abc12");
      EditCosts costs = letters.costs().withExactDigits(true);
      int[] pattern = letters.next(random().nextInt(30));
      int[] text = letters.mistype(pattern, random().nextInt(4), costs);
      long distance = Oracle.distance(pattern, text, costs);
      if (distance < 100 * ONE) {
        assertEquals(distance, replay(pattern, text, costs));
        compared++;
      }
    }
    assertTrue(compared + " were compared", compared > 500);
  }

  @Test
  public void aShortTextAgainstALongOneTakesNoQuadraticTime() {
    int[] text = random().ints(300_000, 0, 4).toArray();
    int[] pattern = {9, 0, 1, 2, 3, 9};
    assertEquals((text.length - 4) * ONE, cost(Edit.script(pattern, text, EditCosts.PLAIN)));
    EditCosts indel = new EditCosts(Metric.INDEL, List.of());
    assertEquals((text.length - 2) * ONE, cost(Edit.script(text, pattern, indel)));
  }

  /** Now and then adds a rule that is very long, or next to free. */
  private static EditCosts withOddRule(EditCosts costs, RandomText letters) {
    int[] first = letters.next(random().nextInt(12));
    int[] second = letters.next(random().nextInt(12));
    if (costs.rules().isEmpty() || random().nextBoolean() || Arrays.equals(first, second)) {
      return costs;
    }
    long cost = random().nextBoolean() ? 1 : ONE / 2;
    List<Rule> rules = new ArrayList<>(costs.rules());
    rules.add(new Rule(first, second, cost));
    rules.add(new Rule(second, first, cost));
    return new EditCosts(costs.metric(), rules);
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
      assertEquals(Oracle.distance(from, to, costs), edit.cost());
      i = edit.patternEnd();
      j = edit.textEnd();
    }
    assertTrue(Arrays.equals(pattern, i, pattern.length, text, j, text.length));
    return cost(edits);
  }
}
