package org.gramsieve.analysis.fold;

import static org.gramsieve.analysis.fold.FoldingOracle.list;
import static org.gramsieve.analysis.fold.FoldingOracle.string;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.match.text.Checkpoint;
import org.junit.Test;

public class StandardFoldingTest extends LuceneTestCase {
  private static final StandardFolding DEFAULT = new StandardFolding(false, false);
  private static final List<StandardFolding> ALL =
      List.of(
          DEFAULT,
          new StandardFolding(true, false),
          new StandardFolding(false, true),
          new StandardFolding(true, true));

  @Test
  public void foldsCaseWidthSpaceAndPunctuation() {
    assertEquals("strasse istanbul οδοσ", fold("Straße İstanbul ΟΔΟΣ"));
    assertEquals("abc 12 office", fold("ＡＢＣ\u3000①②\r\n\toﬃce"));
    assertEquals("\"it's\" - ok...", fold("“It’s” — OK…"));
    assertEquals("cooperate", fold("\ufeffco\u00adop\u200berate"));
    assertEquals("java™ café", fold("Java™ Cafe\u0301"));
  }

  @Test
  public void optionsKeepCaseAndDropOnlyLatinAndGreekAccents() {
    assertEquals("Café Straße", string(ALL.get(1).foldValue("Cafe\u0301  Straße")));
    assertEquals("cafe αλφα й が", string(ALL.get(2).foldValue("Café άλφα Й が")));
  }

  @Test
  public void onlyAPatternKeepsSpaceAtItsEnds() {
    assertEquals(List.of(new Folded('a', 2, 3)), list(DEFAULT.foldValue("\n A \t")));
    assertEquals(
        List.of(new Folded(' ', 0, 2), new Folded('a', 2, 3), new Folded(' ', 3, 5)),
        list(DEFAULT.foldPattern("\n A \t")));
    assertEquals(0, DEFAULT.foldValue(" \u200b ").length());
  }

  @Test
  public void offsetsCoverWholeCharactersAndLeaveDroppedOnesOut() {
    assertEquals(
        List.of(
            new Folded(0x1F600, 0, 2),
            new Folded('s', 2, 3),
            new Folded('s', 2, 3),
            new Folded('é', 4, 7)),
        list(DEFAULT.foldValue("😀ß\u00adE\u200b\u0301\u200b")));
  }

  @Test
  public void aSpaceReachesOverTheLoneAccentAfterIt() {
    assertEquals(
        List.of(new Folded('a', 0, 1), new Folded(' ', 1, 4), new Folded(0x301, 3, 4)),
        list(DEFAULT.foldValue("a  ´")));
  }

  @Test
  public void anUnpairedSurrogateBecomesTheReplacementCharacter() {
    assertEquals("a\ufffdb\ufffd\ufffd", fold("a\udc00b\ud83d\u200b\ude00"));
  }

  @Test
  public void charactersNewerThanUnicode13StayAsTheyAre() {
    // A capital, a superscript and a mark, all of Unicode 14.
    String newer = "\u2c2f\ua7f2a\u1ac1";
    assertEquals(newer, fold(newer));
    assertEquals(4, DEFAULT.foldValue(newer).endOffset(10));
    assertEquals(3, DEFAULT.foldValue(newer).endOffset(7));
    assertEquals("\u2c2f\u0323\u0301", fold("\u2c2f\u0341\u0323"));
  }

  @Test
  public void agreesWithTheOracleOnRandomText() {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(3000); round > 0; round--) {
      String text = FoldingOracle.randomText(random, round % 50 == 0 ? 4000 : 40);
      assertAgrees(text, FoldingOracle.randomFolding(random));
    }
  }

  @Test
  public void agreesWithTheOracleAcrossTheEdgeOfAChunk() {
    for (String odd : List.of("   ", "e\u0301", "é\u0301", "😀", " \u00a0 ", "  \u200b\u0301")) {
      for (int before = 1020; before <= 1025; before++) {
        assertAgrees("x".repeat(before) + odd + "Y", DEFAULT);
        assertAgrees("λ".repeat(before) + odd, DEFAULT);
      }
    }
  }

  /** An index holds folded text, so these sums may change only with the format's version. */
  @Test
  public void everyCodePointFoldsAsItAlwaysHas() {
    StringBuilder all = new StringBuilder();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      all.appendCodePoint(c).append('|');
    }
    List<Long> sums = new ArrayList<>();
    for (StandardFolding folding : ALL) {
      FoldedText folded = folding.foldValue(all.toString());
      CRC32 sum = new CRC32();
      sum.update(folded.bytes(), 0, folded.length());
      sums.add(sum.getValue());
    }
    assertEquals(List.of(2206765960L, 1362768082L, 3768379269L, 913196141L), sums);
  }

  /** The JDK's normalizer alone would take hours over this. */
  @Test
  public void sortsAMillionCombiningMarks() {
    int pairs = 500_000;
    FoldedText folded = DEFAULT.foldValue("X" + "\u0301\u0316".repeat(pairs) + "\u00ad");
    assertEquals("x" + "\u0316".repeat(pairs) + "\u0301".repeat(pairs), string(folded));
    assertEquals(1 + 2 * pairs, folded.endOffset(1));
  }

  @Test
  public void aCheckpointStopsALongValue() {
    for (String value : List.of("a".repeat(1_000_000), "a" + "\u0301".repeat(100_000))) {
      AtomicInteger polls = new AtomicInteger();
      Checkpoint checkpoint =
          new Checkpoint(
              () -> {
                if (polls.incrementAndGet() == 3) {
                  throw new CancellationException();
                }
              });
      expectThrows(CancellationException.class, () -> DEFAULT.foldValue(value, checkpoint));
    }
  }

  @Test
  public void signaturesNameTheSettings() {
    assertEquals(
        List.of(
            "standard",
            "standard, case-sensitive",
            "standard, ignoring accents",
            "standard, case-sensitive, ignoring accents"),
        ALL.stream().map(Folding::signature).toList());
  }

  private static void assertAgrees(String text, StandardFolding folding) {
    assertEquals(text, FoldingOracle.foldValue(text, folding), list(folding.foldValue(text)));
    assertEquals(text, FoldingOracle.foldPattern(text, folding), list(folding.foldPattern(text)));
    assertEquals(text.length(), folding.foldValue(text).originalLength());
  }

  private static String fold(String text) {
    return string(DEFAULT.foldValue(text));
  }
}
