package org.gramsieve.docs;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;
import org.gramsieve.queryparser.SieveQueryParser;

public class QueryParserPageTest extends LuceneTestCase {
  public void testTheOpeningExample() throws ParseException {
    try (Analyzer analyzer = new StandardAnalyzer()) {
      SieveField body = SieveField.of("body");
      QueryParser parser = new SieveQueryParser("body", analyzer, body);
      Query query = parser.parse("\"quarterly report\"~3 AND title:anual~1 -draft");
      for (String text : new String[] {"the quaterly reprot", "drafts of the quarterly report"}) {
        Document document = new Document();
        document.add(new TextField("title", "Annual figures", Field.Store.NO));
        body.addTo(document, text);
        assertEquals(
            text.startsWith("the"), MemoryIndex.fromDocument(document, analyzer).search(query) > 0);
      }
    }
  }
}
