package org.gramsieve.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.RandomText;

public class KarpRabinFilterTest extends BaseTokenStreamTestCase {
  private static Analyzer analyzer(int gramSize, String... filters) throws IOException {
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer("whitespace");
    for (String filter : filters) {
      builder.addTokenFilter(filter);
    }
    return builder.addTokenFilter("karpRabin", "gramSize", Integer.toString(gramSize)).build();
  }

  private static List<BytesRef> terms(Analyzer analyzer, String text) throws IOException {
    List<BytesRef> terms = new ArrayList<>();
    try (TokenStream stream = analyzer.tokenStream("body", text)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        terms.add(BytesRef.deepCopyOf(term.getBytesRef()));
      }
      stream.end();
    }
    return terms;
  }

  /** Returns the terms of a text, each fingerprinted afresh. */
  private static List<BytesRef> unrolled(String text, int gramSize) {
    int[] codePoints = text.codePoints().toArray();
    int[] padded = Arrays.copyOf(codePoints, codePoints.length + gramSize);
    List<BytesRef> terms = new ArrayList<>();
    for (int start = 0; start < codePoints.length; start++) {
      terms.add(new Grams(gramSize).term(padded, start));
    }
    return terms;
  }

  public void testRolledFingerprintsEqualThoseWorkedOutAfresh() throws IOException {
    for (int gramSize = Grams.MIN_SIZE; gramSize <= Grams.MAX_SIZE; gramSize++) {
      try (Analyzer analyzer = analyzer(gramSize)) {
        for (int i = 0; i < 20; i++) {
          String text = new RandomText(random()).nextString(random().nextInt(100));
          assertEquals(
              unrolled(text.replaceAll(" +", " ").strip(), gramSize), terms(analyzer, text));
        }
      }
    }
  }

  public void testOffsetsCoverTheGramOrTheTokensThatChangedLength() throws IOException {
    String[] terms =
        unrolled("ab sss", 2).stream().map(BytesRef::utf8ToString).toArray(String[]::new);
    try (Analyzer analyzer = analyzer(2, "asciiFolding")) {
      assertAnalyzesTo(
          analyzer, "ab  sß ", terms, new int[] {0, 1, 2, 4, 4, 4}, new int[] {2, 4, 6, 6, 6, 6});
    }
  }

  public void testRandomStringsKeepTheTokenStreamContract() throws IOException {
    try (Analyzer analyzer = analyzer(2 + random().nextInt(10), "lowercase")) {
      checkRandomData(random(), analyzer, 200 * RANDOM_MULTIPLIER);
    }
  }

  public void testStackedTokensAreRefused() throws IOException {
    try (Analyzer analyzer = analyzer(4, "keywordRepeat")) {
      String message =
          expectThrows(IllegalArgumentException.class, () -> terms(analyzer, "one two"))
              .getMessage();
      assertTrue(message, message.contains("is stacked on"));
    }
  }

  public void testBadOptionsAreRefused() {
    expectThrows(IllegalArgumentException.class, () -> analyzer(1));
    expectThrows(IllegalArgumentException.class, () -> analyzer(33));
    expectThrows(
        IllegalArgumentException.class,
        () -> CustomAnalyzer.builder().addTokenFilter("karpRabin", "size", "4"));
  }

  /** These were worked out from the format's description. Stored indexes depend on them. */
  public void testTheFingerprintsArePinned() {
    assertEquals("677261206b", hex("gram", 4));
    assertEquals("c3a9e4b8adf09f9880170e", hex("é中😀x", 4));
    assertEquals("61621504", hex("ab", 2));
    assertEquals("6761744a11477a", hex("gattacagat", 10));
  }

  private static String hex(String gram, int size) {
    BytesRef term = new Grams(size).term(gram.codePoints().toArray(), 0);
    return HexFormat.of().formatHex(term.bytes, term.offset, term.offset + term.length);
  }
}
