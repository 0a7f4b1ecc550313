package org.gramsieve.match.keyword;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.search.KeywordsQuery;

public class AnyOrderWorkTest extends LuceneTestCase {
  private static KeywordsQuery anyOrder(String keyword) {
    return SieveField.of("body").keywords(List.of(keyword)).anyOrder().maxEdits(2);
  }

  public void testALongKeywordOfOneWordIsFoundInATextOfItsTypo() {
    KeywordsQuery repeats = anyOrder("again ".repeat(64));
    assertEquals(100, repeats.find("agaim ".repeat(6400)).size());
  }

  /** Returns words that are all within two edits of each other. */
  private static String rivals(int count) {
    StringBuilder words = new StringBuilder();
    for (int word = 0; word < count; word++) {
      words.append("abcdefgh");
      random().ints(2, 'k', 'r').forEach(words::appendCodePoint);
      words.append(' ');
    }
    return words.toString();
  }

  public void testATextWhoseWordsAllCompeteForTheSameSlotsIsRefused() {
    KeywordsQuery query = anyOrder(rivals(64));
    assertEquals(1, query.find(rivals(64)).size());
    String text = rivals(10_000);
    String message =
        expectThrows(IllegalArgumentException.class, () -> query.find(text)).getMessage();
    assertTrue(message, message.contains("64 words") && message.contains("shorten it to 24"));
  }

  public void testAKeywordOfTwentyFourWordsIsNeverRefused() {
    assertTrue(anyOrder(rivals(24)).find(rivals(12_000)).size() >= 250);
  }
}
