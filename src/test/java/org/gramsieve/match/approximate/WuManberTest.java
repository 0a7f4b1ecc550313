package org.gramsieve.match.approximate;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.spi.FuzzyPattern;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.match.text.Slice;
import org.gramsieve.match.text.Utf8;

public class WuManberTest extends LuceneTestCase {
  /** In these alphabets, the low five bits of a letter's last byte tell it from the others. */
  private static final String[] ALPHABETS = {"ab", "abcd ", "aéя中😂", "αβγ"};

  public void testTheEndsAreThoseOfThePlainTable() {
    for (int i = 0, rounds = atLeast(1500); i < rounds; i++) {
      RandomText letters = new RandomText(random(), ALPHABETS[i % ALPHABETS.length]);
      int k = 1 + random().nextInt(WuManber.MAX_EDITS);
      FuzzyPattern pattern =
          new FuzzyPattern(
              letters.next(k + 1 + random().nextInt(4)), k * EditCosts.ONE, EditCosts.PLAIN);
      int[] text = letters.next(1 + random().nextInt(700));
      List<Integer> expected = new ArrayList<>();
      for (Oracle.Found end :
          Oracle.lastRow(pattern.codePoints(), text, EditCosts.PLAIN, at -> true)) {
        if (end.cost() <= pattern.budget()) {
          expected.add(Utf8.encode(text, 0, end.end()).length);
        }
      }

      byte[] bytes = Utf8.encode(text, 0, text.length);
      WuManber screen = new WuManber(pattern, k, Checkpoint.never());
      screen.reset(Slice.of(bytes, bytes.length));
      List<Integer> actual = new ArrayList<>();
      for (int anchor = screen.next(-pattern.byteLength());
          anchor != PieceHits.NO_MORE;
          anchor = screen.next(anchor + 1)) {
        actual.add(anchor + pattern.byteLength());
      }
      assertEquals(expected, actual);
    }
  }
}
