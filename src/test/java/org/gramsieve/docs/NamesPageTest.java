package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.WordField;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.WordQuery;
import org.gramsieve.search.words.TextIndex;

public class NamesPageTest extends LuceneTestCase {
  private static Document named(String name) {
    Document document = new Document();
    document.add(new TextField("name", name, Field.Store.NO));
    return document;
  }

  public void testTheExamples() throws IOException {
    List<Document> documents =
        List.of(
            named("VELLACOURT, Oskar Henrik"),
            named("VELLACOURT, Greta"),
            named("Ilse Anna Marrow"));
    try (Analyzer analyzer = new StandardAnalyzer();
        TextIndex index = new TextIndex(analyzer, documents)) {
      IndexSearcher searcher = index.searcher;
      WordField names = WordField.of("name", analyzer); // the analyzer that indexed the field
      WordQuery query = names.resembles("Oskar Velacourt", 0.5);
      TopDocs alike = searcher.search(query, 10); // "VELLACOURT, Oskar Henrik"
      List<Occurrence> pairs = query.find("VELLACOURT, Oskar Henrik"); // VELLACOURT and Oskar
      assertEquals(1, alike.scoreDocs.length);
      assertEquals(0, alike.scoreDocs[0].doc);
      assertEquals(List.of(0, 12), pairs.stream().map(Occurrence::start).toList());
      assertEquals(
          0.8f, searcher.search(names.resembles("Ilse Marrow", 0.8), 1).scoreDocs[0].score, 0);
    }
  }
}
