package org.gramsieve.analysis.fold;

import java.util.BitSet;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.Test;

public class UnitsTest extends LuceneTestCase {
  @Test
  public void rankAndSelectAgreeWithCounting() {
    for (int round = atLeast(200); round > 0; round--) {
      BitSet joined = new BitSet();
      int longestRun = 1 << random().nextInt(10);
      int longestGap = 1 << random().nextInt(8);
      int length = random().nextInt(3000);
      for (int at = 0; at < length; at += random().nextInt(longestGap + 1)) {
        int end = at + random().nextInt(longestRun + 1);
        joined.set(at, end);
        at = end;
      }
      Units units = Units.of(joined.toLongArray());
      int unit = -1;
      for (int at = 0; at < joined.length() + 200; at++) {
        if (!joined.get(at)) {
          assertEquals(at, units.startOf(++unit));
        }
        assertEquals(unit, units.unitAt(at));
        assertEquals(joined.nextClearBit(at + 1), units.nextStart(at));
      }
    }
  }
}
