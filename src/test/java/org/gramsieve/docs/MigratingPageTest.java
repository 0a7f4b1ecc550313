package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.match.Metric;

public class MigratingPageTest extends LuceneTestCase {
  public void testEachQueryFindsWhatLucenesOwnDoes() throws IOException {
    SieveField body = SieveField.of("body");
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (String value :
          List.of("hrabuor", "harbourmaster", "mill pond road", "old mill road", "abc1", "abc12")) {
        Document document = new Document();
        document.add(new StringField("key", value, Field.Store.NO));
        body.addTo(document, value);
        writer.addDocument(document);
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        Query fuzzy = body.approximate("harbour", 2).wholeWords().metric(Metric.SWAP);
        Query inside = body.contains("mill");
        Query wildcard = body.wildcard("mill*road").wholeValue();
        Query regexp = body.regexp("[a-z]+[0-9]").wholeValue();
        assertSameHits(searcher, new FuzzyQuery(new Term("key", "harbour"), 2), fuzzy);
        assertSameHits(searcher, new WildcardQuery(new Term("key", "*mill*")), inside);
        assertSameHits(searcher, new WildcardQuery(new Term("key", "mill*road")), wildcard);
        assertSameHits(searcher, new RegexpQuery(new Term("key", "[a-z]+[0-9]")), regexp);
      }
    }
  }

  private static void assertSameHits(IndexSearcher searcher, Query theirs, Query ours)
      throws IOException {
    assertFalse(hits(searcher, theirs).isEmpty());
    assertEquals(hits(searcher, theirs), hits(searcher, ours));
  }

  private static List<Integer> hits(IndexSearcher searcher, Query query) throws IOException {
    return List.of(searcher.search(query, 10).scoreDocs).stream()
        .map(hit -> hit.doc)
        .sorted()
        .toList();
  }

  public void testAKeywordAnalyzerTurnsFoldingOff() {
    SieveField raw = SieveField.builder("raw").analyzer("keyword", new KeywordAnalyzer()).build();
    assertEquals(1, raw.contains("A  b").find("A  b", "a  b", "A b").size());
  }
}
