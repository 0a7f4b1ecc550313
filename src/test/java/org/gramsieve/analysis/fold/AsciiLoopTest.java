package org.gramsieve.analysis.fold;

import java.util.BitSet;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.Test;

public class AsciiLoopTest extends LuceneTestCase {
  @Test
  public void bothLoopsClassifyEveryCharacterInAnyPlace() {
    int count = Character.MAX_VALUE + 1;
    for (AsciiLoop loop : List.of(new ScalarAsciiLoop(), AsciiLoop.BEST)) {
      for (boolean lowerCase : new boolean[] {true, false}) {
        char[] chars = new char[count];
        int step = 2 * random().nextInt(count) + 1; // odd, so that it visits them all
        for (int i = 0; i < count; i++) {
          chars[i] = (char) (i * step);
        }
        assertFolds(loop, chars, lowerCase);
        for (int i = 0; i < count; i++) {
          chars[i] = (char) random().nextInt(0x82);
        }
        assertFolds(loop, chars, lowerCase);
      }
    }
  }

  @Test
  public void bothLoopsCopyABlockAndFindItsContinuationBytes() {
    for (AsciiLoop loop : List.of(new ScalarAsciiLoop(), AsciiLoop.BEST)) {
      byte[] bytes = new byte[1000];
      random().nextBytes(bytes);
      for (int from = 0; from <= bytes.length - Long.SIZE; from++) {
        byte[] copy = new byte[1 + Long.SIZE];
        loop.copyBlock(bytes, from, copy, 1);
        long continuations = loop.continuations(bytes, from);
        for (int i = 0; i < Long.SIZE; i++) {
          assertEquals(bytes[from + i], copy[1 + i]);
          assertEquals((bytes[from + i] & 0xC0) == 0x80, ((continuations >>> i) & 1) == 1);
        }
      }
    }
  }

  private static void assertFolds(AsciiLoop loop, char[] chars, boolean lowerCase) {
    byte[] folded = new byte[chars.length];
    long[] spaceWords = new long[chars.length / Long.SIZE];
    long[] otherWords = new long[chars.length / Long.SIZE];
    loop.fold(chars, chars.length, lowerCase, folded, spaceWords, otherWords);
    BitSet spaces = BitSet.valueOf(spaceWords);
    BitSet others = BitSet.valueOf(otherWords);
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      boolean space = c < 0x80 && Character.isWhitespace(c);
      assertEquals(c >= 0x80, others.get(i));
      assertEquals(space, spaces.get(i));
      assertEquals(space, folded[i] == ' ');
      if (c < 0x80 && !space) {
        assertEquals(lowerCase ? Character.toLowerCase(c) : c, folded[i]);
      }
    }
  }
}
