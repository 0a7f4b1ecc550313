package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Overlap;

/** What queries and fields tell of themselves without a search. */
public class GettersTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final CostTable OCR = CostTable.named("ocr");

  public void testPatternsComeBackAsGiven() {
    ContainsQuery contains = BODY.contains("Maß");
    assertEquals("Maß", contains.getPattern());
    assertFalse(contains.isWholeWords() || contains.wholeWords().isWholeValue());
    assertTrue(contains.wholeWords().isWholeWords() && contains.wholeValue().isWholeValue());
    assertEquals("A*b", BODY.wildcard("A*b").wholeValue().getPattern());
    assertFalse(BODY.regexp("A+").isWholeValue());
    assertTrue(BODY.regexp("A+").wholeValue().isWholeValue());
    assertEquals("To be", BODY.sharedPassage("To be", 3).getText());
    assertEquals(3, BODY.sharedPassage("To be", 3).getMinLength());
  }

  public void testEditOptionsComeBackAsGiven() {
    ApproximateQuery plain = BODY.approximate("Modern", 2);
    assertEquals("Modern", plain.getPattern());
    assertEquals(2, plain.getMaxEdits(), 0);
    assertNull(plain.getCosts());
    ApproximateQuery scanned = plain.metric(Metric.SWAP).costs(OCR, 0.3).wholeWords();
    assertEquals(0.3, scanned.getMaxEdits(), 0);
    assertEquals(Metric.SWAP, scanned.getMetric());
    assertEquals(OCR, scanned.getCosts());
    assertTrue(scanned.isWholeWords() && !scanned.isWholeValue());
  }

  public void testKeywordOptionsComeBackAsGiven() {
    List<String> names = List.of("Ann", "ANN", "Bo");
    KeywordsQuery query =
        BODY.keywords(names).costs(OCR, 0.3).overlap(Overlap.FIRST).minimumMatches(2).wholeValue();
    assertEquals(names, query.getKeywords());
    expectThrows(UnsupportedOperationException.class, () -> query.getKeywords().set(0, "x"));
    assertEquals(0.3, query.getMaxEdits(), 0);
    assertEquals(Metric.EDIT, query.getMetric());
    assertEquals(OCR, query.getCosts());
    assertEquals(Overlap.FIRST, query.getOverlap());
    assertEquals(2, query.getMinimumMatches());
    assertTrue(query.isWholeValue());
  }

  public void testAnIncompleteQueryIsRefusedOnRequest() {
    expectThrows(IllegalArgumentException.class, () -> BODY.regexp("a*").checkComplete());
    BODY.regexp("a*").wholeValue().checkComplete();
  }

  public void testAFieldShowsItsFolding() {
    assertEquals("mass und zahl", BODY.fold(" Maß  und\nZahl "));
    assertEquals("", BODY.fold(" \u00AD "));
  }

  public void testAFieldChecksTheSettingsOfAnIndex() throws IOException {
    try (Indexed index = Indexed.of(BODY, "some text")) {
      BODY.checkSettings(index.reader);
      SieveField.of("absent").checkSettings(index.reader);
      SieveField other = SieveField.builder("body").gramSize(5).build();
      expectThrows(IllegalStateException.class, () -> other.checkSettings(index.reader));
    }
  }
}
