package org.gramsieve.match.suffix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;

public class SuffixArrayTest extends LuceneTestCase {
  public void testSortsTheSuffixesOfBananaban() {
    SuffixArray array = SuffixArray.of("bananaban".codePoints().toArray());
    assertArrayEquals(new int[] {5, 7, 3, 1, 6, 0, 8, 4, 2}, array.suffixes());
    assertArrayEquals(new int[] {0, 1, 2, 3, 0, 3, 0, 1, 2}, array.lcp());
  }

  public void testRefusesANegativeSymbol() {
    expectThrows(IllegalArgumentException.class, () -> SuffixArray.of(new int[] {1, -1}));
  }

  public void testAgreesWithSortingByComparison() {
    for (int round = atLeast(3000); round > 0; round--) {
      int length = random().nextInt(round % 20 == 0 ? 400 : 30);
      int scale = random().nextInt(5) == 0 ? Integer.MAX_VALUE / 5 : 1;
      int[] symbols =
          random().ints(length, 0, 1 + random().nextInt(5)).map(s -> s * scale).toArray();
      for (int period = 1 + random().nextInt(40), at = period; at < length; at++) {
        symbols[at] = random().nextInt(30) == 0 ? symbols[at] : symbols[at - period];
      }
      int[] expected =
          IntStream.range(0, length)
              .boxed()
              .sorted((a, b) -> Arrays.compare(symbols, a, length, symbols, b, length))
              .mapToInt(Integer::intValue)
              .toArray();
      SuffixArray array = SuffixArray.of(symbols);
      assertArrayEquals(expected, array.suffixes());
      for (int rank = 0; rank < length; rank++) {
        assertEquals(rank, array.ranks()[expected[rank]]);
        int before = rank == 0 ? length : expected[rank - 1];
        assertEquals(
            Arrays.mismatch(symbols, before, length, symbols, expected[rank], length),
            array.lcp()[rank]);
      }
    }
  }
}
