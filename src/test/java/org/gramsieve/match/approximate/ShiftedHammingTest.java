package org.gramsieve.match.approximate;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Metric;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Utf8;

public class ShiftedHammingTest extends LuceneTestCase {
  private final Random random = new Random(random().nextLong());

  public void testItPassesAPieceWithKEditsOfAnyWidthAroundIt() {
    for (int i = 0, rounds = atLeast(20_000); i < rounds; i++) {
      RandomText own = new RandomText(random);
      RandomText typos = random.nextBoolean() ? own : new RandomText(random);
      int[] pattern = own.next(8 + random.nextInt(70));
      int k = 1 + random.nextInt(7);
      int start = random.nextInt(pattern.length);
      int editsBefore = random.nextBoolean() ? k * random.nextInt(2) : random.nextInt(k + 1);
      int[] left = Arrays.copyOf(pattern, start);
      int[] right = Arrays.copyOfRange(pattern, start + 1, pattern.length);
      String before =
          typos.nextString(40)
              + RandomText.string(typos.mistype(left, editsBefore, EditCosts.PLAIN));
      String text =
          before
              + Character.toString(pattern[start])
              + RandomText.string(typos.mistype(right, k - editsBefore, EditCosts.PLAIN))
              + typos.nextString(80);
      EditCosts swaps = new EditCosts(Metric.SWAP, List.of());
      ShiftedHamming filter =
          new ShiftedHamming(new FuzzyPattern(pattern, k * EditCosts.ONE, swaps));
      int anchor = bytes(before).length - Utf8.encode(pattern, 0, start).length;
      assertTrue(text, filter.passes(bytes(text), anchor));
    }
  }

  public void testItDismissesAPieceInOtherWords() {
    int[] pattern = "quarterly report".codePoints().toArray();
    ShiftedHamming filter =
        new ShiftedHamming(new FuzzyPattern(pattern, 2 * EditCosts.ONE, EditCosts.PLAIN));
    String padding = " ".repeat(20);
    assertFalse(filter.passes(bytes(padding + "quarts of milk and" + padding), 20));
    assertTrue(filter.passes(bytes(padding + "quartely repor" + padding), 20));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
