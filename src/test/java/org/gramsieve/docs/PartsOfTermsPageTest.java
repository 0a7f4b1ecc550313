package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.DictionaryCache;
import org.gramsieve.SieveField;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.queryparser.SieveQueryParser;

public class PartsOfTermsPageTest extends LuceneTestCase {
  public void testEachQueryFindsTheCode() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Document document = new Document();
      document.add(new StringField("sku", "KLM-4410-25", Field.Store.NO)); // as before
      writer.addDocument(document);
      writer.addDocument(List.of(new StringField("sku", "AX-200-B", Field.Store.NO)));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        SieveField sku = SieveField.builder("sku").onTerms().build();
        TopDocs top = searcher.search(sku.contains("m-4410"), 10);
        assertEquals(1, top.scoreDocs.length);

        Query near = sku.approximate("4410-26", 1); // within one edit
        Query whole = sku.wildcard("k*25").wholeValue(); // all of a term, as in Lucene
        Query digits = sku.regexp("[0-9]{4}-2[0-9]");
        Query listed = sku.keywords(List.of("4410", "5520"));
        Query grouped =
            SieveField.builder("sku").onTerms().ignoreSeparators().build().contains("klm 4410 25");
        for (Query query : List.of(near, whole, digits, listed, grouped)) {
          assertEquals(query.toString(), 1, searcher.count(query));
        }

        DictionaryCache cache = DictionaryCache.of(500_000_000);
        SieveField codes = SieveField.builder("sku").onTerms().dictionaryCache(cache).build();
        codes.load(reader);
        assertTrue(cache.ramBytesUsed() > 0);
      }
    }
  }

  public void testMarksStandInsideAStemmedWord() {
    SieveField body = SieveField.builder("body").onTerms(new GermanAnalyzer()).build();
    String html = SieveHighlighter.of(body).mark(body.contains("schlauch"), "Zwei Gartenschläuche");
    // Zwei Garten<mark>schläuch</mark>e
    assertEquals("Zwei Garten<mark>schläuch</mark>e", html);
  }

  public void testTheParserSendsOnlyLeadingWildcards() throws ParseException {
    Analyzer analyzer = new KeywordAnalyzer();
    SieveField sku = SieveField.builder("sku").onTerms().build();
    QueryParser parser = new SieveQueryParser("title", analyzer, sku);
    Query query = parser.parse("sku:*4410*"); // sku.wildcard("*4410*").wholeValue()
    assertEquals(sku.wildcard("*4410*").wholeValue(), query);
    assertEquals(new PrefixQuery(new Term("sku", "KLM")), parser.parse("sku:KLM*"));
    assertEquals(new TermQuery(new Term("sku", "KLM")), parser.parse("sku:KLM"));
    expectThrows(ParseException.class, () -> parser.parse("*4410*"));

    MemoryIndex index = new MemoryIndex();
    index.addField("sku", "KLM-4410-25", analyzer);
    assertTrue(index.search(query) > 0);
    assertTrue(index.search(parser.parse("sku:?lm*")) > 0);
    assertEquals(0, index.search(parser.parse("sku:*4410")), 0);
  }
}
