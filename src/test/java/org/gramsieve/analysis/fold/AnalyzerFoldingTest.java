package org.gramsieve.analysis.fold;

import static org.gramsieve.analysis.fold.FoldingOracle.list;
import static org.gramsieve.analysis.fold.FoldingOracle.string;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.charfilter.MappingCharFilter;
import org.apache.lucene.analysis.charfilter.NormalizeCharMap;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.SieveField;
import org.gramsieve.analysis.fold.FoldingOracle.Folded;
import org.gramsieve.match.text.Checkpoint;
import org.junit.After;
import org.junit.Test;

public class AnalyzerFoldingTest extends LuceneTestCase {
  private final List<Analyzer> analyzers = new ArrayList<>();

  @After
  public void closeAnalyzers() throws IOException {
    IOUtils.close(analyzers);
  }

  @Test
  public void tokensJoinWithOneSpaceWhereOffsetsLeaveAGap() throws IOException {
    Folding folding = folding(chain("standard", "lowercase", "stop"));
    String text = "  The Quick, -- and brown 中文! ";
    assertEquals("quick brown 中文", string(folding.foldValue(text)));
    assertEquals("ick, -- and br", source(folding, text, "ick br"));
    assertEquals("文", source(folding, text, "文"));
    assertEquals(text.length(), folding.foldValue(text).originalLength());
  }

  @Test
  public void aMatchInsideATokenOfChangedLengthCoversTheToken() throws IOException {
    Folding folding = folding(chain("standard", "lowercase", "porterStem"));
    assertEquals("Running", source(folding, "Running fast", "un"));
    assertEquals("as", source(folding, "Running fast", "as"));
  }

  @Test
  public void offsetsPassThroughCharFilters() throws IOException {
    Folding folding = folding(chain("whitespace").addCharFilter("htmlStrip"));
    String html = "<p>caf&eacute; au</p><p>lait</p>";
    assertEquals("café au lait", string(folding.foldValue(html)));
    assertEquals("caf&eacute;", source(folding, html, "fé"));
    assertEquals("u</p><p>l", source(folding, html, "u l"));
  }

  @Test
  public void version2KeepsOffsetsExactThroughCharFilters() throws IOException {
    Analyzer analyzer = analyzer(chain("standard", "lowercase").addCharFilter("htmlStrip"));
    Folding folding = new AnalyzerFolding("html", 2, analyzer, analyzer, "f");
    assertEquals("f&eacute;", source(folding, "<p>caf&eacute;</p>", "fé"));
    assertEquals("err", source(folding, "<b>Ferry</b>", "err"));
    assertEquals("ry", source(folding, "<b>Ferry</b>", "ry"));
  }

  @Test
  public void version2KeepsASpaceThatACharFilterAdds() {
    NormalizeCharMap.Builder map = new NormalizeCharMap.Builder();
    map.add("&", " and ");
    NormalizeCharMap and = map.build();
    Analyzer analyzer =
        new Analyzer() {
          @Override
          protected Reader initReader(String field, Reader reader) {
            return new MappingCharFilter(and, reader);
          }

          @Override
          protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(new StandardTokenizer());
          }
        };
    analyzers.add(analyzer);
    Folding second = new AnalyzerFolding("and", 2, analyzer, analyzer, "f");
    assertEquals("R and D", string(second.foldValue("R&D")));
    assertEquals("&", source(second, "R&D", "and"));
    assertEquals("D", source(second, "R&D", "D"));
    assertEquals("analyzer \"and\" version 2", second.signature());
    assertEquals(
        "as indexes hold it",
        "Rand D",
        string(new AnalyzerFolding("and", analyzer, "f").foldValue("R&D")));
  }

  @Test
  public void patternsMayHaveTheirOwnAnalyzer() throws IOException {
    Analyzer values = analyzer(chain("sieveFolding").addCharFilter("htmlStrip"));
    Analyzer perField = new PerFieldAnalyzerWrapper(values);
    analyzers.add(perField);
    SieveField field =
        SieveField.builder("f").analyzer("html", perField, analyzer(chain("sieveFolding"))).build();
    assertEquals(List.of(), field.contains("List<String> of").find("a list of"));
    assertEquals(
        24, field.contains("List<String> of").find("<b>List&lt;String&gt; of</b>").get(0).end());
  }

  @Test
  public void aCharacterKeepsItsAccentsThoughTheTokenizerDropsThem() throws IOException {
    Folding folding = folding(chain("letter"));
    assertEquals("fe\u0301", source(folding, "cafe\u0301 noir", "fe"));
    assertEquals("fe\u0301", source(folding, "cafe\u0301", "fe"));
    assertEquals("e\u0301", source(folding(chain("whitespace")), "cafe\u0301s", "e"));
  }

  @Test
  public void aPatternWithSpaceAtItsEndsIsFoundInTheSameText() throws IOException {
    for (String tokenizer : List.of("whitespace", "standard", "keyword")) {
      Folding folding = folding(chain(tokenizer));
      for (String text : List.of(" red ", "a red car")) {
        String value = string(folding.foldValue(text));
        assertTrue(tokenizer, value.contains(string(folding.foldPattern(" red "))));
      }
    }
  }

  @Test
  public void stackedAndOverlappingTokensAreRefused() throws IOException {
    Folding stacked = folding(chain("whitespace", "keywordRepeat"));
    Exception refusal = expectThrows(IllegalArgumentException.class, () -> stacked.foldValue("a"));
    assertTrue(refusal.getMessage(), refusal.getMessage().contains("0 to 1 is stacked"));
    assertEquals("the analyzer is still usable", 0, stacked.foldValue(" ").length());

    Folding grams = folding(chain("nGram"));
    refusal = expectThrows(IllegalArgumentException.class, () -> grams.foldPattern("abc"));
    assertTrue(refusal.getMessage(), refusal.getMessage().contains("0 to 2 overlaps"));
  }

  @Test
  public void theAnalyzerNeedsAName() throws IOException {
    Analyzer analyzer = analyzer(chain("standard"));
    assertEquals("analyzer \"html\"", new AnalyzerFolding("html", analyzer, "f").signature());
    expectThrows(IllegalArgumentException.class, () -> new AnalyzerFolding(" ", analyzer, "f"));
  }

  @Test
  public void aCheckpointStopsIt() throws IOException {
    Folding folding = folding(chain("standard"));
    Checkpoint cancelled =
        new Checkpoint(
            () -> {
              throw new CancellationException();
            });
    expectThrows(CancellationException.class, () -> folding.foldValue("a b", cancelled));
  }

  @Test
  public void randomTextFoldsToItsTokensWithOffsetsThatCoverThem() throws IOException {
    List<Analyzer> chains =
        List.of(
            analyzer(chain("standard", "lowercase", "asciiFolding")),
            analyzer(chain("letter", "porterStem")),
            analyzer(chain("keyword", "trim")),
            analyzer(
                chain("whitespace")
                    .addCharFilter("patternReplace", "pattern", "[a-h]", "replacement", " x y ")),
            analyzer(chain("sieveFolding")));
    for (int round = atLeast(2000); round > 0; round--) {
      Analyzer analyzer = chains.get(round % chains.size());
      String text = FoldingOracle.randomText(random(), 60);
      FoldedText folded = new AnalyzerFolding("test", analyzer, "f").foldValue(text);
      List<Folded> expected = tokenCharacters(analyzer, text);
      List<Folded> actual = list(folded);
      assertEquals(text, expected.size(), actual.size());
      for (int i = 0; i < actual.size(); i++) {
        Folded found = actual.get(i);
        Folded least = expected.get(i);
        assertEquals(text, least.codePoint(), found.codePoint());
        assertTrue(text, found.start() < found.end() && found.end() <= text.length());
        if (least.start() < least.end()) {
          assertTrue(text, found.start() <= least.start() && least.end() <= found.end());
        }
      }
      OffsetsFormatTest.assertSurvivesStoring(folded);

      FoldedText second = new AnalyzerFolding("test", 2, analyzer, analyzer, "f").foldValue(text);
      assertEquals(text, string(folded).replace(" ", ""), string(second).replace(" ", ""));
      assertTrue(text, list(second).stream().allMatch(c -> c.start() < c.end()));
      OffsetsFormatTest.assertSurvivesStoring(second);
    }
  }

  /** Each code point of the joined tokens, with an offset in the original that it must cover. */
  private static List<Folded> tokenCharacters(Analyzer analyzer, String text) throws IOException {
    List<Folded> characters = new ArrayList<>();
    try (TokenStream tokens = analyzer.tokenStream("f", text)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
      tokens.reset();
      int previousEnd = Integer.MAX_VALUE;
      while (tokens.incrementToken()) {
        int start = offsets.startOffset();
        if (!term.isEmpty() && start > previousEnd) {
          characters.add(new Folded(' ', start - 1, start));
        }
        previousEnd = term.isEmpty() ? previousEnd : offsets.endOffset();
        int at = start;
        for (int c : term.codePoints().toArray()) {
          int shown = Character.getType(c) == Character.SURROGATE ? 0xFFFD : c;
          characters.add(
              previousEnd - start == term.length()
                  ? new Folded(shown, at, at + Character.charCount(c))
                  : new Folded(shown, start, previousEnd));
          at += Character.charCount(c);
        }
      }
      tokens.end();
    }
    return characters;
  }

  /** Returns the part of the text that this part of its folding came from. */
  private static String source(Folding folding, String text, String part) {
    FoldedText folded = folding.foldValue(text);
    String before = string(folded).substring(0, string(folded).indexOf(part));
    int start = before.getBytes(StandardCharsets.UTF_8).length;
    int end = start + part.getBytes(StandardCharsets.UTF_8).length;
    return text.substring(folded.startOffset(start), folded.endOffset(end));
  }

  private static CustomAnalyzer.Builder chain(String tokenizer, String... filters)
      throws IOException {
    CustomAnalyzer.Builder chain = CustomAnalyzer.builder().withTokenizer(tokenizer);
    for (String filter : filters) {
      chain.addTokenFilter(filter);
    }
    return chain;
  }

  private Analyzer analyzer(CustomAnalyzer.Builder chain) {
    Analyzer analyzer = chain.build();
    analyzers.add(analyzer);
    return analyzer;
  }

  private Folding folding(CustomAnalyzer.Builder chain) {
    return new AnalyzerFolding("test", analyzer(chain), "f");
  }
}
