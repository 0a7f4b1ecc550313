package org.gramsieve.docs;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;

public class AlertsPageTest extends LuceneTestCase {
  public void testTheOpeningExample() {
    try (Analyzer analyzer = new StandardAnalyzer()) {
      SieveField body = SieveField.of("body");
      Query firms = body.keywords(List.of("Northwind Trading", "Contoso")).maxEdits(2);

      Document document = new Document();
      body.addTo(document, "paid to Norwind Trading");
      MemoryIndex memory = MemoryIndex.fromDocument(document, analyzer);
      boolean alert = memory.search(firms) > 0;
      assertTrue(alert);
      assertEquals(0, memory.search(body.contains("Contoso")), 0);
    }
  }
}
