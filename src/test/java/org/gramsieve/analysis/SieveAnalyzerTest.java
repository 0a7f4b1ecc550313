package org.gramsieve.analysis;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.WordField;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.words.TextIndex;

public class SieveAnalyzerTest extends BaseTokenStreamTestCase {
  public void testItFoldsAndCutsWithTheOriginalOffsets() throws IOException {
    try (Analyzer analyzer = new SieveAnalyzer()) {
      assertAnalyzesTo(
          analyzer,
          "O'Neil's Straße, a_1 図書 co\u00adop Café",
          new String[] {"o", "neil", "s", "strasse", "a_1", "図", "書", "coop", "café"},
          new int[] {0, 2, 7, 9, 17, 21, 22, 24, 30},
          new int[] {1, 6, 8, 15, 20, 22, 23, 29, 34});
      assertAnalyzesTo(analyzer, " -, ", new String[0]);
      assertEquals(new BytesRef("strasse 1"), analyzer.normalize("f", "Straße 1"));
      assertEquals(new BytesRef(), analyzer.normalize("f", ""));
    }
  }

  public void testRandomText() throws IOException {
    for (int options = 0; options < 4; options++) {
      try (Analyzer analyzer = new SieveAnalyzer(options % 2 == 1, options >= 2)) {
        checkRandomData(random(), analyzer, 100);
        checkRandomData(random(), analyzer, 2, 3000);
      }
    }
  }

  /** It takes Lucene's own codec, since some random ones take minutes to check so long a term. */
  public void testAHugeWordCanBeIndexedAndNoPhraseSpansValues() throws IOException {
    try (Analyzer analyzer = new SieveAnalyzer();
        Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig(analyzer).setCodec(TestUtil.getDefaultCodec()))) {
      List<String> values = List.of("я".repeat(40_000) + " old", "mill");
      writer.addDocument(TextIndex.document(TextField.TYPE_NOT_STORED, values));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        WordQuery query = WordField.of(TextIndex.FIELD).match("old mill");
        assertEquals(1, searcher.count(query.allWords()));
        assertEquals(0, searcher.count(query.phrase(WordQuery.MAX_SLOP)));
        assertEquals(0, searcher.count(query.near(WordQuery.MAX_SLOP)));
      }
    }
  }

  public void testTheFactoryTakesBothOptionsAndNoOther() throws IOException {
    try (Analyzer analyzer =
        CustomAnalyzer.builder()
            .addCharFilter("htmlStrip")
            .withTokenizer("sieveWords", "caseSensitive", "true", "ignoreAccents", "true")
            .build()) {
      assertAnalyzesTo(
          analyzer,
          "<p>Caf&eacute; Łódź",
          new String[] {"Cafe", "Lodz"},
          new int[] {3, 15},
          new int[] {14, 19});
    }
    for (Map<String, String> bad :
        List.of(Map.of("gramSize", "3"), Map.of("ignoreAccents", "yes"))) {
      expectThrows(
          IllegalArgumentException.class, () -> new WordTokenizerFactory(new HashMap<>(bad)));
    }
  }
}
