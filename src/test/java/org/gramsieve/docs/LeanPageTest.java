package org.gramsieve.docs;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.OrderedStoredFields;
import org.gramsieve.SieveField;
import org.gramsieve.TextSource;

public class LeanPageTest extends LuceneTestCase {
  public void testTheStoredField() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      SieveField line = SieveField.builder("line").lean().build();
      String text = "12:07:31 WARN request 7f3a9c41 timed out after 30 s";
      Document document = new Document();
      line.addTo(document, text);
      document.add(new StoredField("line", text));
      writer.addDocument(document);

      boolean id = line.contains("7f3a9c41").readsAllText(); // false
      boolean word = line.contains("WARN").readsAllText(); // true
      boolean twoPieces = line.approximate("request 7f3a9c47", 1).readsAllText(); // false
      boolean onePiece = line.approximate("7f3a9c47", 1).readsAllText(); // true
      assertEquals(List.of(false, true, false, true), List.of(id, word, twoPieces, onePiece));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        assertEquals(1, searcher.count(line.contains("WARN")));
        assertEquals(1, searcher.count(line.approximate("request 7f3a9c47", 1)));
      }
    }
  }

  public void testASourceOfOnesOwn() throws IOException {
    TextSource messages =
        segment -> {
          StoredFields stored = OrderedStoredFields.of(segment);
          return doc -> List.of(stored.document(doc).get("record").split("\t", 2)[1]);
        };
    SieveField message = SieveField.builder("message").lean().source(messages).build();
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Document document = new Document();
      message.addTo(document, "timed out");
      document.add(new StoredField("record", "12:07:31\ttimed out"));
      writer.addDocument(document);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(1, new IndexSearcher(reader).count(message.contains("timed out")));
      }
    }
  }
}
