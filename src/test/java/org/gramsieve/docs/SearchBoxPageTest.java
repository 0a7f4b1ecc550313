package org.gramsieve.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.Cancellation;
import org.gramsieve.search.CostTable;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;

public class SearchBoxPageTest extends LuceneTestCase {
  private final Analyzer analyzer = new StandardAnalyzer();
  private Directory directory;
  private DirectoryReader reader;
  private IndexSearcher searcher;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    directory = newDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      Document product = new Document();
      product.add(new TextField("title", "Steel coffee grinder AX-200-B", Field.Store.YES));
      product.add(new TextField("brand", "Halden", Field.Store.NO));
      product.add(new NumericDocValuesField("sales", 420));
      writer.addDocument(product);
      for (String title : List.of("Pen", "Pencil", "Pan", "Phone", "Dine", "Wine")) {
        writer.addDocument(List.of(new TextField("title", title, Field.Store.YES)));
      }
      writer.addDocument(List.of(new TextField("code", "KLAX2004 QRSTU", Field.Store.NO)));
    }
    reader = DirectoryReader.open(directory);
    searcher = new IndexSearcher(reader);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory, analyzer);
    super.tearDown();
  }

  public void testTheExamples() throws IOException {
    WordField title = WordField.of("title", analyzer).boost(2); // the analyzer that indexed it
    WordField brand = WordField.of("brand", analyzer);
    WordQuery query =
        WordField.searchBox(List.of(title, brand), "halden cofee gri")
            .allWords()
            .popularity(DoubleValuesSource.fromLongField("sales"));
    TopDocs top = searcher.search(query, 10);
    String text = searcher.storedFields().document(top.scoreDocs[0].doc).get("title");
    String html = SieveHighlighter.of(title).mark(query, text);
    // Steel <mark>coffee</mark> <mark>gri</mark>nder AX-200-B
    assertEquals("Steel <mark>coffee</mark> <mark>gri</mark>nder AX-200-B", html);

    DictionaryCache.shared().loadForSearchBox(reader, "title");

    String why = searcher.explain(query, top.scoreDocs[0].doc).toString();
    // "cofee" at distance 1 in title
    // 1 = 3. neighbours that stand together in title
    assertTrue(why, why.contains("\"cofee\" at distance 1 in title"));
    assertTrue(why, why.contains("1 = 3. neighbours that stand together in title"));

    WordQuery typo = title.searchBox("qine ");
    assertEquals(5, searcher.search(typo, 1).scoreDocs[0].doc);
    assertEquals(6, searcher.search(typo.costs(CostTable.named("keyboard")), 1).scoreDocs[0].doc);

    WordQuery sparing =
        title.searchBox("pen").allWords().typos(Typos.rules().minLengths(5, 9)).typosIfFewerThan(1);
    int pens = searcher.count(sparing); // pens and pencils, but no pans
    assertEquals(2, pens);
    assertEquals(3, searcher.count(title.searchBox("pen")));

    WordField code = WordField.of("code", analyzer).typos(Typos.rules().exactStart(99));
    WordQuery byCode = WordField.searchBox(List.of(title, code), "ax200").allWords().infix();
    assertEquals(2, searcher.count(byCode));
    assertEquals(0, searcher.count(code.searchBox("qrsta")));

    for (String typed : List.of("coffeegrin", "ax200b", "cofeegrinder")) {
      assertEquals(typed, 1, searcher.count(title.searchBox(typed)));
    }
  }

  public void testSynonyms() throws IOException {
    Path folder = createTempDir();
    Files.writeString(folder.resolve("synonyms.txt"), "mill, grinder\n");
    Analyzer withSynonyms =
        CustomAnalyzer.builder(folder)
            .withTokenizer("standard")
            .addTokenFilter("lowercase")
            .addTokenFilter("synonymGraph", "synonyms", "synonyms.txt") // mill, grinder
            .build();
    WordQuery mills = WordField.of("title", withSynonyms).searchBox("coffee mill").allWords();
    assertEquals(1, searcher.count(mills));
    WordField field = WordField.of("title", withSynonyms);
    try (Analyzer plain = new StandardAnalyzer()) {
      BiPredicate<String, String> finds =
          (typed, text) ->
              !field
                  .searchBox(typed)
                  .find("title", List.of(text), plain, Cancellation.NEVER)
                  .isEmpty();
      assertTrue(finds.test("mlil", "grinder"));
      assertFalse(finds.test("mill", "grinders"));
      assertFalse(finds.test("mill", "grindr"));
    }
    withSynonyms.close();
  }
}
