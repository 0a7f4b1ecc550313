package org.gramsieve.match.exact;

import static org.gramsieve.match.exact.TeddyLoop.DEPTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TeddyTest extends LuceneTestCase {
  /** What the loop must do on a processor with vectors of this size. */
  private record SlowLoop(int lanes) implements TeddyLoop {
    @Override
    public long starts(byte[] tables, byte[] text, int from) {
      long starts = 0;
      for (int i = 0; i < Long.SIZE; i++) {
        int groups = 0xFF;
        for (int depth = 0; depth < DEPTH; depth++) {
          groups &= tables[depth * lanes + (text[from + i + depth] & 0xFF) % lanes];
        }
        starts |= (groups == 0 ? 0L : 1L) << i;
      }
      return starts;
    }
  }

  public void testTheVectorLoopAgreesWithTheSlowOne() {
    assumeTrue("there are no vectors", Teddy.LOOP != null);
    Random random = new Random(random().nextLong());
    byte[] text = new byte[500];
    byte[] tables = new byte[DEPTH * Teddy.LOOP.lanes()];
    for (int round = 0; round < 20; round++) {
      random.nextBytes(text);
      random.nextBytes(tables);
      for (int from = 0; from + Long.SIZE + DEPTH - 1 <= text.length; from++) {
        assertEquals(
            new SlowLoop(Teddy.LOOP.lanes()).starts(tables, text, from),
            Teddy.LOOP.starts(tables, text, from));
      }
    }
  }

  public void testMarksEveryStartAndFewOthersWithVectorsOfAnySize() {
    Random random = new Random(random().nextLong());
    int marked = 0;
    int positions = 0;
    for (int round = 0; round < 300; round++) {
      byte[] text = new byte[Long.SIZE + DEPTH - 1 + random.nextInt(200)];
      random.nextBytes(text);
      int ignoredBit = random.nextBoolean() ? 0 : 0x20;
      int[] starts = random.ints(1 + random.nextInt(20), 0, text.length - DEPTH + 1).toArray();
      List<byte[]> needles = new ArrayList<>();
      for (int start : starts) {
        byte[] needle = Arrays.copyOfRange(text, start, start + 1 + random.nextInt(12));
        needle[random.nextInt(needle.length)] ^= (byte) ignoredBit;
        needles.add(needle);
      }
      Teddy teddy = new Teddy(new SlowLoop(16 << round % 3), ByteStrings.of(needles), ignoredBit);
      for (int start : starts) {
        int from = start - random.nextInt(Math.min(start + 1, Long.SIZE));
        assertEquals(1, (teddy.starts(text, from) >>> (start - from)) & 1);
      }
      assertEquals(0, teddy.starts(text, Teddy.lastPosition(text)) >>> 1);
      marked += Long.bitCount(teddy.starts(text, 0));
      positions += Long.SIZE;
    }
    assertTrue(marked + " of " + positions, marked < positions / 4);
  }
}
