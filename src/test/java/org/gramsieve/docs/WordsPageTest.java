package org.gramsieve.docs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOUtils;
import org.gramsieve.DictionaryCache;
import org.gramsieve.WordField;
import org.gramsieve.analysis.SieveAnalyzer;
import org.gramsieve.highlight.SieveHighlighter;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.Typos;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.words.TextIndex;

public class WordsPageTest extends LuceneTestCase {
  private final Analyzer analyzer = new StandardAnalyzer();
  private TextIndex index;
  private IndexSearcher searcher;
  private IndexReader reader;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    List<Document> documents = new ArrayList<>();
    for (String title : List.of("Report for the quarter", "Quarter sales report", "Quarter past")) {
      Document document = new Document();
      document.add(new TextField("title", title, Field.Store.NO));
      document.add(new TextField("body", documents.isEmpty() ? "tides" : "ferry", Field.Store.NO));
      documents.add(document);
    }
    index = new TextIndex(analyzer, documents);
    searcher = index.searcher;
    reader = index.reader;
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(index, analyzer);
    super.tearDown();
  }

  public void testQueries() throws IOException {
    WordField title = WordField.of("title", analyzer); // the analyzer that indexed the field
    TopDocs top = searcher.search(title.match("qaurter reprot"), 10);
    assertEquals(List.of(1, 0, 2), Arrays.stream(top.scoreDocs).map(hit -> hit.doc).toList());

    Query before =
        new BooleanQuery.Builder()
            .add(new FuzzyQuery(new Term("title", "qaurter")), Occur.MUST)
            .add(new FuzzyQuery(new Term("title", "reprot")), Occur.MUST)
            .build();
    Query after = title.match("Qaurter reprot").allWords();
    assertEquals(List.of(0, 1), index.hits(before));
    assertEquals(List.of(0, 1), index.hits(after));

    Query typing =
        title.match("quarter rpeo").allWords().prefix(); // finds "Report for the quarter"
    Query together = title.match("quarter reprot").phrase(1); // finds "Quarter sales report"
    assertEquals(List.of(0, 1), index.hits(typing));
    assertEquals(List.of(1), index.hits(together));

    String why = searcher.explain(title.match("reprot"), top.scoreDocs[0].doc).toString();
    // word "reprot" in title matched "report" at distance 1
    assertTrue(why, why.contains("word \"reprot\" in title matched \"report\" at distance 1"));

    WordField body = WordField.of("body", analyzer);
    Query anywhere = WordField.match(List.of(title.boost(3), body), "reprot ferry").allWords();
    assertEquals(List.of(1), index.hits(anywhere));
  }

  public void testTypoRules() throws IOException {
    WordField title = WordField.of("title", analyzer);
    Typos rules = Typos.rules().minLengths(5, 9).exactStart(1).exactWords(List.of("Sonos"));
    WordQuery strict = title.match("sonos speeker").typos(rules);
    WordQuery sparing = title.match("quarter reprot").typosIfFewerThan(1); // edits for "reprot"
    assertEquals(List.of(6), strict.find("Sonus speaker").stream().map(Occurrence::start).toList());
    assertEquals(List.of(1, 0, 2), index.ranking(sparing));
    WordQuery decided = sparing.decideTypos(searcher);
    assertEquals(
        List.of(8), decided.find("quartet report").stream().map(Occurrence::start).toList());
  }

  public void testTheDefaultAnalyzer() throws IOException {
    IndexWriterConfig config = new IndexWriterConfig(new SieveAnalyzer());
    WordField notes = WordField.of("notes");
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(List.of(new TextField("notes", "Hauptstraße", Field.Store.NO)));
      try (DirectoryReader written = DirectoryReader.open(writer)) {
        assertEquals(1, new IndexSearcher(written).count(notes.match("haupt strasse").phrase(0)));
      }
    }
  }

  public void testHighlighting() throws IOException {
    WordField title = WordField.of("title", analyzer);
    WordQuery query = title.match("quarter reprot").phrase(0);
    String html = SieveHighlighter.of(title).mark(query, "Report: the quarter report");
    // Report: the <mark>quarter</mark> <mark>report</mark>
    Occurrence found = query.find("The quarter report").get(1); // 12 to 18, at distance 1
    assertEquals("Report: the <mark>quarter</mark> <mark>report</mark>", html);
    assertEquals(List.of(12, 18, 1.0), List.of(found.start(), found.end(), found.distance()));
  }

  public void testTheDictionaryCache() throws IOException {
    WordField title = WordField.of("title", analyzer);
    long bound = DictionaryCache.shared().maxBytes();
    assertEquals(Runtime.getRuntime().maxMemory() / 10.0, (double) bound, bound / 5.0);
    try {
      DictionaryCache.shared().setMaxBytes(200_000_000); // a tenth of the heap by default
      DictionaryCache.shared().load(reader, "title"); // optional, as in a searcher's warmer
      WordField onDisk = title.dictionaryCache(DictionaryCache.of(0));
      assertEquals(List.of(1, 0), index.ranking(title.match("reprot")));
      assertEquals(List.of(1, 0), index.ranking(onDisk.match("reprot")));
    } finally {
      DictionaryCache.shared().setMaxBytes(bound);
    }
  }
}
