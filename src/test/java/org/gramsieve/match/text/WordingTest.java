package org.gramsieve.match.text;

import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.match.RandomText;

public class WordingTest extends LuceneTestCase {
  public void testShorteningKeepsBothEndsAndWholeCharacters() {
    assertEquals("😀😀😀😀", Wording.shorten("😀😀😀😀", 4));
    assertEquals("a😀...😀b", Wording.shorten("a😀😀😀b", 4));
  }

  public void testCodePointsAreQuotedAsTheirStringIs() {
    int[] text = new RandomText(random(), "abcé😀").next(200);
    for (int end = 3; end <= text.length; end++) {
      assertEquals(Wording.quote(new String(text, 3, end - 3)), Wording.quote(text, 3, end));
    }
  }

  public void testNumbersHaveNoExponentAndNoNeedlessDigits() {
    assertEquals("30", Wording.number(30.0));
    assertEquals("0", Wording.number(0.0));
    assertEquals("0.000000001", Wording.number(1e-9));
    assertEquals("0.1", Wording.number(0.1f));
    assertEquals("NaN", Wording.number(Double.NaN));
  }
}
