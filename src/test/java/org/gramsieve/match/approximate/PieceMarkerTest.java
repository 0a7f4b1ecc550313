package org.gramsieve.match.approximate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.approximate.PieceMarker.Needle;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

/** Runs both markers on all kinds of pieces, whichever their cost would get chosen. */
public class PieceMarkerTest extends LuceneTestCase {
  private final Random random = new Random(random().nextLong());

  public void testBothMarkersFindEveryPieceOfABlock() {
    int exact = 0;
    for (int i = 0, rounds = atLeast(3000); i < rounds; i++) {
      RandomText letters = new RandomText(random);
      int[] pattern = letters.next(2 + random.nextInt(60));
      List<Needle> needles = cut(pattern);
      StringBuilder built = new StringBuilder();
      for (int copies = 1 + random.nextInt(4); copies > 0; copies--) {
        built.append(letters.nextString(random.nextInt(random.nextInt(20) == 0 ? 3000 : 80)));
        built.append(RandomText.string(letters.mistype(pattern, 2, EditCosts.PLAIN)));
      }
      int[] text = built.codePoints().toArray();
      byte[] bytes = Utf8.encode(text, 0, text.length);
      int from = random.nextInt(1 + bytes.length / 4);
      int to = bytes.length - (random.nextBoolean() ? 0 : random.nextInt(1 + bytes.length / 4));
      Slice slice = new Slice().set(bytes, from, to, false, false);
      int first = from - 100 + random.nextInt(120);
      int end = Math.max(first + 1, to - (random.nextBoolean() ? 0 : random.nextInt(100)));

      BitSet expected = new BitSet();
      for (Needle needle : needles) {
        int length = needle.bytes().length;
        for (int at = from; at + length <= to; at++) {
          int anchor = at - needle.offset();
          if (anchor >= first
              && anchor < end
              && Arrays.equals(needle.bytes(), 0, length, bytes, at, at + length)) {
            expected.set(anchor - first);
          }
        }
      }
      PieceTable table = PieceTable.of(needles);
      if (table != null) {
        BitSet hashed = marks(table.marker(Checkpoint.never()), slice, first, end);
        assertTrue(hashed.length() <= end - first);
        exact += hashed.equals(expected) ? 1 : 0;
        hashed.and(expected); // where the table gives up, all is marked
        assertEquals(expected, hashed);
      }
      BitSet probed = marks(new PieceProbes(needles), slice, first, end);
      assertTrue(probed.length() <= end - first);
      if (needles.stream().anyMatch(needle -> needle.bytes().length > 3)) {
        probed.and(expected); // a probe compares three bytes only
      }
      assertEquals(expected, probed);
    }
    assertTrue("the table marked just the pieces only " + exact + " times", exact > 1000);
  }

  public void testTheTableMarksAllOfPeriodicText() {
    List<Needle> needles = new ArrayList<>();
    for (int piece = 0; piece < 500; piece++) {
      needles.add(new Needle(new byte[16], 16 * piece));
    }
    PieceMarker marker = PieceTable.of(needles).marker(Checkpoint.never());
    assertEquals(
        16_000, marks(marker, Slice.of(new byte[16_000], 16_000), 0, 16_000).cardinality());
  }

  private List<Needle> cut(int[] pattern) {
    List<Needle> needles = new ArrayList<>();
    int shortest = 1 + random.nextInt(Math.min(16, pattern.length - 1));
    for (int start = random.nextInt(2); start + shortest <= pattern.length; ) {
      int end = Math.min(pattern.length, start + shortest + random.nextInt(3));
      needles.add(
          new Needle(Utf8.encode(pattern, start, end), Utf8.encode(pattern, 0, start).length));
      start = end + random.nextInt(2);
    }
    return needles;
  }

  private static BitSet marks(PieceMarker marker, Slice slice, int first, int end) {
    long[] marks = new long[(end - first) / Long.SIZE + 2];
    marker.mark(slice, first, end, marks);
    return BitSet.valueOf(marks);
  }
}
