package org.gramsieve.match.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;

public class GramTableTest extends LuceneTestCase {
  public void testReportsJustTheOccurrencesBeforeThePlaceWhereItGivesUp() {
    Random random = new Random(random().nextLong());
    int finished = 0;
    int gaveUp = 0;
    for (int round = 0; round < 600; round++) {
      int alphabet = new int[] {1, 2, 4, 26, 256}[random.nextInt(5)];
      int shortest = 6 + random.nextInt(random.nextBoolean() ? 4 : 20);
      byte[] text = new byte[shortest + 10 + random.nextInt(600)];
      for (int i = 0; i < text.length; i++) {
        text[i] = (byte) random.nextInt(alphabet);
      }
      byte[][] needles =
          new byte[round % 50 == 7 ? GramTable.MANY_NEEDLES : 1 + random.nextInt(40)][];
      for (int needle = 0; needle < needles.length; needle++) {
        // Some run past the end, where a long is filled with zeros; some differ in one byte.
        int start = random.nextInt(text.length - shortest + 2);
        needles[needle] = Arrays.copyOfRange(text, start, start + shortest + random.nextInt(10));
        needles[needle][random.nextInt(needles[needle].length)] ^= (byte) random.nextInt(2);
      }
      Slice slice =
          new Slice().set(text, random.nextInt(3), text.length - random.nextInt(3), false, false);
      GramTable table = Objects.requireNonNull(GramTable.of(ByteStrings.of(List.of(needles))));
      assertTrue(table.ramBytesUsed() <= GramTable.maxRamBytes(needles.length));

      List<Long> found = new ArrayList<>();
      int rest =
          table.scan(
              slice,
              Checkpoint.never(),
              (needle, start, end) -> {
                assertEquals(needles[needle].length, end - start);
                return found.add((long) start << 32 | needle);
              });
      Collections.sort(found);
      assertEquals(naive(needles, slice, rest == GramTable.DONE ? slice.to : rest), found);
      finished += rest == GramTable.DONE ? 1 : 0;
      gaveUp += rest == GramTable.DONE ? 0 : 1;
    }
    assertTrue(finished + " and " + gaveUp, finished > 50 && gaveUp > 50);
  }

  public void testIgnoringCaseFindsNeedlesOfAnyLengthInEitherCase() {
    Random random = new Random(random().nextLong());
    int occurrences = 0;
    for (int round = 0; round < 600; round++) {
      int shortest = 1 + random.nextInt(12);
      byte[] small = new byte[12 + random.nextInt(300)];
      byte[] mixed = new byte[small.length];
      for (int i = 0; i < small.length; i++) {
        small[i] = (byte) ('a' + random.nextInt(26));
        mixed[i] = (byte) (small[i] - (random.nextBoolean() ? 'a' - 'A' : 0));
      }
      byte[][] needles = new byte[1 + random.nextInt(12)][];
      for (int needle = 0; needle < needles.length; needle++) {
        int length = shortest + random.nextInt(13 - shortest);
        int start = needle == 0 ? small.length - length : random.nextInt(small.length - length + 1);
        needles[needle] = Arrays.copyOfRange(small, start, start + length);
      }
      List<Long> found = new ArrayList<>();
      int rest =
          GramTable.ignoringCase(ByteStrings.of(List.of(needles)))
              .scan(
                  Slice.of(mixed, mixed.length),
                  Checkpoint.never(),
                  (needle, start, end) -> found.add((long) start << 32 | needle));
      Collections.sort(found);
      int end = rest == GramTable.DONE ? small.length : rest;
      assertEquals(naive(needles, Slice.of(small, small.length), end), found);
      occurrences += found.size();
    }
    assertTrue(occurrences > 2000);
  }

  public void testIsNotBuiltForShortNeedles() {
    assertNull(GramTable.of(ByteStrings.of(List.of(new byte[6], new byte[2]))));
  }

  private static List<Long> naive(byte[][] needles, Slice text, int startsBefore) {
    List<Long> hits = new ArrayList<>();
    for (int start = text.from; start < startsBefore; start++) {
      for (int needle = 0; needle < needles.length; needle++) {
        int end = Math.min(text.to, start + needles[needle].length);
        if (Arrays.equals(needles[needle], 0, needles[needle].length, text.bytes, start, end)) {
          hits.add((long) start << 32 | needle);
        }
      }
    }
    return hits;
  }
}
