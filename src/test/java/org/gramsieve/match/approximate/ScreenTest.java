package org.gramsieve.match.approximate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Metric;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Utf8;

/** Compares the bit-parallel distances with the plain table. */
public class ScreenTest extends LuceneTestCase {
  private final Random random = new Random(random().nextLong());

  public void testBlocksFindTheEndsAndTheDistanceOfLongPatterns() {
    int found = 0;
    for (int round = 0, rounds = atLeast(600); round < rounds; round++) {
      RandomText letters = new RandomText(random);
      int[] pattern = letters.next(60 + random.nextInt(220));
      int k = pattern.length / 32 + 1 + random.nextInt(pattern.length / (round % 5 == 0 ? 2 : 6));
      boolean swaps = random.nextBoolean();
      int[] text = around(letters, pattern, k, swaps, 300);
      byte[] bytes = Utf8.encode(text, 0, text.length);
      int[] distances = distances(pattern, text, swaps);
      int[] lastCodePoints =
          IntStream.range(0, text.length).filter(at -> distances[at] <= k).toArray();

      Screen.Ends ends = new Screen.Ends();
      Screen screen = BlockedMyers.of(pattern, new int[0][], k, swaps);
      assertEquals(
          lastCodePoints.length > 0,
          screen.scan(bytes, 0, bytes.length, k, -1, ends, Checkpoint.never()));
      if (lastCodePoints.length > 0) {
        found++;
        assertEquals(Arrays.stream(distances).min().orElseThrow(), ends.distance);
        assertEquals(lastCodePoints[0], Utf8.count(bytes, 0, ends.first));
        assertEquals(lastCodePoints[lastCodePoints.length - 1], Utf8.count(bytes, 0, ends.last));
      }
    }
    assertTrue("only " + found + " matched", found > 200);
  }

  public void testAShortWindowFindsTheDistanceInAsciiOfAnyLength() {
    int found = 0;
    for (int round = 0, rounds = atLeast(5000); round < rounds; round++) {
      RandomText letters = new RandomText(random);
      int k = 1 + random.nextInt(3);
      int[] pattern = letters.next(k + 1 + random.nextInt(34));
      int[] text =
          Arrays.stream(around(letters, pattern, k, false, 90)).map(c -> c & 0x7F).toArray();
      byte[] bytes = Utf8.encode(text, 0, text.length);
      int expected = Arrays.stream(distances(pattern, text, false)).min().orElse(pattern.length);
      ShortWindow window =
          new ShortWindow(new FuzzyPattern(pattern, k * EditCosts.ONE, EditCosts.PLAIN));
      window.distance(Utf8.encode(new int[] {pattern[0] & 0x7F}, 0, 1), 0, 1, 0); // leaves no trace
      assertEquals(
          Math.min(k + 1, expected), Math.min(k + 1, window.distance(bytes, 0, bytes.length, 0)));
      found += expected <= k ? 1 : 0;
    }
    assertTrue("only " + found + " matched", found > 500);
  }

  private int[] around(RandomText letters, int[] pattern, int k, boolean swaps, int padding) {
    EditCosts costs = new EditCosts(swaps ? Metric.SWAP : Metric.EDIT, List.of());
    int[] copy = letters.mistype(pattern, random.nextInt(2 * k + 1), costs);
    return Stream.of(
            letters.next(random.nextInt(padding)), copy, letters.next(random.nextInt(padding)))
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  /** Returns, for each code point, the least distance of a stretch that ends with it. */
  private static int[] distances(int[] pattern, int[] text, boolean swaps) {
    int[][] table = new int[text.length + 1][pattern.length + 1];
    Arrays.setAll(table[0], row -> row);
    for (int j = 1; j <= text.length; j++) {
      for (int i = 1; i <= pattern.length; i++) {
        int replaced = table[j - 1][i - 1] + (pattern[i - 1] == text[j - 1] ? 0 : 1);
        table[j][i] = Math.min(replaced, 1 + Math.min(table[j - 1][i], table[j][i - 1]));
        if (swaps
            && i > 1
            && j > 1
            && pattern[i - 1] == text[j - 2]
            && pattern[i - 2] == text[j - 1]) {
          table[j][i] = Math.min(table[j][i], table[j - 2][i - 2] + 1);
        }
      }
    }
    return IntStream.rangeClosed(1, text.length).map(j -> table[j][pattern.length]).toArray();
  }
}
