package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.Indexed;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.Metric;
import org.gramsieve.match.Oracle;
import org.gramsieve.match.RandomText;
import org.gramsieve.match.spi.EditCosts;
import org.gramsieve.match.text.Utf8;
import org.gramsieve.search.Alignment.Kind;
import org.gramsieve.search.Alignment.Step;
import org.junit.Test;

public class AlignmentTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final Folding FOLDING = new StandardFolding(false, false);
  private static final CostTable OCR = CostTable.named("ocr");

  private static String diff(String first, String second) {
    return BODY.diff(first, second).format(first, second);
  }

  @Test
  public void aReplacementCountsTwiceUnderIndel() {
    assertEquals(5, BODY.diff("ema ma mamu", "mama sa ma").distance(), 0);
    assertEquals(7, BODY.diff("ema ma mamu", "mama sa ma", Metric.INDEL).distance(), 0);
  }

  @Test
  public void stepsHaveOffsetsIntoThePatternAndTheWholeValue() {
    String text = "😀 The  Quaterly\n reprot";
    Occurrence found =
        BODY.approximate("QUARTERLY report", 2).metric(Metric.SWAP).find(text).get(0);
    assertEquals(
        new Alignment(
            2,
            List.of(
                new Step(Kind.KEEP, 0, 3, 8, 11, 0),
                new Step(Kind.DELETE, 3, 4, 11, 11, 1),
                new Step(Kind.KEEP, 4, 13, 11, 21, 0),
                new Step(Kind.SWAP, 13, 15, 21, 23, 1),
                new Step(Kind.KEEP, 15, 16, 23, 24, 0))),
        found.alignment());
  }

  @Test
  public void aRunOfOrdinaryEditsIsOneStepAndEachCheapEditIsItsOwn() {
    assertEquals("a [-big-]{+new+} car{+pet+}", diff("a big car", "a new carpet"));
    assertEquals(
        "[-m-]{+rn+}[-o-]{+0+}{+-\n+}dern",
        BODY.diff("modern", "rn0-\ndern", Metric.EDIT, OCR).format("modern", "rn0-\ndern"));
  }

  @Test
  public void aStepNeverSplitsACharacter() {
    assertEquals("stra[-ß-]{+s+}e", diff("Straße", "strase"));
    assertEquals("o[-ﬃ-]{+fxi+}ce", diff("oﬃce", "ofxice"));
    assertEquals("caf[-e-]{+e\u0301+}", diff("cafe", "cafe\u0301"));
    assertEquals("STRASSE", diff("Straße", "STRASSE"));
  }

  @Test
  public void whatFoldingDropsIsKeptAndNotMarked() {
    assertEquals(" ca\u00AD[-t-]{+r+}\n", diff("cat  ", " ca\u00ADr\n"));
    assertEquals(new Alignment(0, List.of()), BODY.diff("", ""));
    assertEquals(" {+ab+} ", diff("\n", " ab "));
  }

  @Test
  public void markupThatAnAnalyzerStripsIsKept() throws Exception {
    try (Analyzer html =
        CustomAnalyzer.builder().addCharFilter("htmlStrip").withTokenizer("whitespace").build()) {
      SieveField field = SieveField.builder("body").analyzer("html", html).build();
      String text = "<p>a <b>late</b> repxrt</p>";
      Occurrence found = field.approximate("a late report", 1).find(text).get(0);
      assertEquals(
          "a <b>late</b> rep[-o-]{+x+}rt", found.alignment().format(found.pattern(), text));
    }
  }

  @Test
  public void anExactMatchIsOneKeptStretch() {
    assertEquals(
        new Alignment(0, List.of(new Step(Kind.KEEP, 0, 7, 4, 10, 0))),
        BODY.contains("STRASSE").find("die Straße").get(0).alignment());
  }

  @Test
  public void explainShowsTheEditsAndShortensWhatLiesBetween() throws IOException {
    String filler = "0123456789".repeat(10);
    try (Indexed index = Indexed.of(BODY, "The Quaterly " + filler + " reprot")) {
      SieveQuery query = BODY.approximate("quarterly " + filler + " report", 2).metric(Metric.SWAP);
      int doc = index.searcher.search(query, 1).scoreDocs[0].doc;
      String explanation = index.searcher.explain(query, doc).toString();
      assertTrue(
          explanation,
          explanation.contains("qua[-r-]terly 01234567890123...4567890123456789 rep[-or-]{+ro+}t"));
    }
  }

  @Test
  public void hammingRefusesTextsOfDifferentLengths() {
    assertEquals(1, BODY.diff("ßa", "ssb", Metric.HAMMING).distance(), 0);
    String message =
        expectThrows(IllegalArgumentException.class, () -> BODY.diff("a", "ab", Metric.HAMMING))
            .getMessage();
    assertTrue(message, message.contains("have 1 and 2 characters"));
  }

  @Test
  public void anOccurrenceOfAVeryLongPatternIsAligned() {
    RandomText letters = new RandomText(random(), "acgt");
    int[] codePoints = letters.next(100_000);
    String pattern = RandomText.string(codePoints);
    String text = "xx" + RandomText.string(letters.mistype(codePoints, 20, EditCosts.PLAIN)) + "xx";
    for (SieveQuery query :
        List.of(BODY.approximate(pattern, 40), BODY.approximate(pattern, 40).costs(OCR))) {
      Occurrence found = query.find(text).get(0);
      assertEquals(found.distance(), found.alignment().distance(), 0);
      assertEquals(
          text.substring(found.start(), found.end()),
          Alignments.apply(found.alignment(), pattern, text, found.start(), found.end()));
    }
  }

  @Test
  public void applyingARandomDiffToTheFirstTextGivesTheSecondAtTheLeastCost() {
    int rounds = atLeast(5000);
    for (int round = 0; round < rounds; round++) {
      RandomText letters = new RandomText(random(), "sSßfiﬁﬃ😀é\u00AD  \n");
      String first = letters.nextString(random().nextInt(12));
      String second = letters.nextString(random().nextInt(12));
      Metric metric = List.of(Metric.EDIT, Metric.SWAP, Metric.INDEL).get(random().nextInt(3));
      CostTable table =
          CostTable.builder()
              .add(letters.nextString(2), letters.nextString(round % 3), 0.3)
              .build();
      boolean cheap = metric != Metric.INDEL && random().nextBoolean();
      Alignment alignment =
          cheap ? BODY.diff(first, second, metric, table) : BODY.diff(first, second, metric);
      EditCosts costs = cheap ? table.fold(metric, FOLDING) : new EditCosts(metric, List.of());
      String about = Map.of(first, second) + " " + alignment;
      assertEquals(
          about,
          EditCosts.edits(Oracle.distance(fold(first), fold(second), costs)),
          alignment.distance(),
          0);
      String applied = Alignments.apply(alignment, first, second, 0, second.length());
      assertEquals(about, withoutSpaces(second), withoutSpaces(applied));
    }
  }

  /** Kept white space at one text's end may land inside the other, where it would count. */
  private static String withoutSpaces(String text) {
    return RandomText.string(fold(text)).replace(" ", "");
  }

  private static int[] fold(String text) {
    FoldedText folded = FOLDING.foldValue(text);
    return Utf8.decode(folded.bytes(), 0, folded.length());
  }
}
