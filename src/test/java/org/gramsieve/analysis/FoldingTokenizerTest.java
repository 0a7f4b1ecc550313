package org.gramsieve.analysis;

import static org.gramsieve.analysis.fold.FoldingOracle.string;

import java.io.IOException;
import java.io.StringReader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.gramsieve.analysis.fold.AnalyzerFolding;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.FoldingOracle;
import org.gramsieve.analysis.fold.StandardFolding;
import org.junit.Test;

public class FoldingTokenizerTest extends BaseTokenStreamTestCase {
  @Test
  public void tokensAreFoldedWordsWithTheirOriginalOffsets() throws IOException {
    Tokenizer tokenizer = new FoldingTokenizer(false, true);
    tokenizer.setReader(new StringReader(" Café  “Straße”\n😀co\u00adop "));
    assertTokenStreamContents(
        tokenizer,
        new String[] {"cafe", "\"strasse\"", "😀coop"},
        new int[] {1, 7, 16},
        new int[] {5, 15, 23},
        24);
  }

  @Test
  public void theFactoryTakesBothOptions() throws IOException {
    try (Analyzer analyzer = chain("caseSensitive", "true", "ignoreAccents", "true").build()) {
      assertAnalyzesTo(analyzer, "Café Noir", new String[] {"Cafe", "Noir"});
    }
    try (Analyzer analyzer = chain().build()) {
      assertAnalyzesTo(analyzer, "Café Noir", new String[] {"café", "noir"});
    }
  }

  @Test
  public void takesAFoldingVersion() throws IOException {
    Tokenizer tokenizer = new FoldingTokenizer(false, true, 2);
    tokenizer.setReader(new StringReader("Łódź 図書\n館"));
    assertTokenStreamContents(
        tokenizer, new String[] {"lodz", "図書館"}, new int[] {0, 5}, new int[] {4, 9});
    expectThrows(IllegalArgumentException.class, () -> chain("foldingVersion", "3"));
  }

  @Test
  public void theFactoryRefusesBadOptions() {
    Exception unknown = expectThrows(IllegalArgumentException.class, () -> chain("case", "true"));
    assertTrue(unknown.getMessage(), unknown.getMessage().contains("takes caseSensitive"));
    Exception bad = expectThrows(IllegalArgumentException.class, () -> chain("ignoreAccents", "y"));
    assertEquals("ignoreAccents must be true or false, not \"y\"", bad.getMessage());
  }

  @Test
  public void aLongStretchBecomesTokensThatTouch() throws IOException {
    try (Analyzer analyzer = chain().build()) {
      assertAnalyzesTo(
          analyzer,
          "A".repeat(1024) + "\u00adBC",
          new String[] {"a".repeat(1024), "bc"},
          new int[] {0, 1025},
          new int[] {1025, 1027});
    }
  }

  @Test
  public void aSpaceThatACharFilterPutInIsKept() throws IOException {
    try (Analyzer analyzer =
        chain().addCharFilter("patternReplace", "pattern", "&", "replacement", " and ").build()) {
      assertEquals("r and d", string(new AnalyzerFolding("x", analyzer, "f").foldValue("R&D")));
    }
  }

  @Test
  public void joinedTokensAreTheFoldedText() throws IOException {
    for (int version = 1; version <= 2; version++) {
      try (Analyzer analyzer = chain("foldingVersion", Integer.toString(version)).build()) {
        Folding joined = new AnalyzerFolding("joined", analyzer, "f");
        Folding direct = new StandardFolding(version, false, false, false);
        for (int round = atLeast(1000); round > 0; round--) {
          String text = FoldingOracle.randomText(random(), round % 20 == 0 ? 3000 : 40);
          assertEquals(text, string(direct.foldValue(text)), string(joined.foldValue(text)));
        }
      }
    }
  }

  @Test
  public void keepsTheTokenStreamContractOnRandomStrings() throws IOException {
    try (Analyzer analyzer = chain().build()) {
      checkRandomData(random(), analyzer, 200 * RANDOM_MULTIPLIER);
      checkRandomData(random(), analyzer, 5 * RANDOM_MULTIPLIER, 8192);
    }
  }

  private static CustomAnalyzer.Builder chain(String... options) throws IOException {
    return CustomAnalyzer.builder().withTokenizer(FoldingTokenizerFactory.NAME, options);
  }
}
