package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.QueryTimeoutImpl;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.search.Occurrence;
import org.gramsieve.search.SieveTimeoutException;

public class SubstringsPageTest extends LuceneTestCase {
  public void testTheExamples() throws IOException {
    SieveField body = SieveField.of("body");
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Document document = new Document();
      body.addTo(document, "The quaterly reprot is late", "red raincoat");
      writer.addDocument(document);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        int exact = searcher.count(body.contains("ERLY REP")); // 1
        int tooFar = searcher.count(body.approximate("quarterly report", 2)); // 0
        int near = searcher.count(body.approximate("quarterly report", 3)); // 1
        int words = searcher.count(body.contains("coat").wholeWords()); // 0
        int value = searcher.count(body.approximate("red rain coat", 1).wholeValue()); // 1
        assertEquals(List.of(1, 0, 1, 0, 1), List.of(exact, tooFar, near, words, value));

        assertEquals(1, within(3_600_000, searcher, body.contains("late")).scoreDocs.length);
        assertNull(within(0, searcher, body.contains("late")));
      }
    }
    Occurrence found = body.approximate("fortune", 1).find("the ortune teller").get(0);
    Object place = List.of(found.start(), found.end(), found.distance()); // [4, 10, 1.0]
    assertEquals("[4, 10, 1.0]", place.toString());
  }

  private static TopDocs within(long milliseconds, IndexSearcher searcher, Query query)
      throws IOException {
    searcher.setTimeout(new QueryTimeoutImpl(milliseconds));
    try {
      TopDocs top = searcher.search(query, 10);
      return searcher.timedOut() ? null : top;
    } catch (SieveTimeoutException e) {
      return null;
    }
  }
}
