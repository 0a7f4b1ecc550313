package org.gramsieve.search.words;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.SieveField;
import org.gramsieve.WordField;
import org.gramsieve.search.WordQuery;

/** The terms of a sieve field are grams, among which a word query would silently find nothing. */
public class WordsOnSieveFieldTest extends LuceneTestCase {
  private static final String TEXT = "the golden oriole";
  private static final WordField WORDS = WordField.of("body");

  public void testEveryKindOfWordQueryIsRefused() throws IOException {
    for (SieveField field :
        List.of(SieveField.builder("body").build(), SieveField.builder("body").lean().build())) {
      Document document = new Document();
      field.addTo(document, TEXT);
      try (TextIndex index = new TextIndex(new StandardAnalyzer(), List.of(document))) {
        IndexSearcher searcher = new IndexSearcher(index.reader);
        WordQuery both = WORDS.match("golden oriole");
        for (WordQuery query :
            List.of(
                WORDS.match("oriole"),
                WORDS.searchBox("oriole"),
                WORDS.searchBox("golden ori"),
                both.phrase(0),
                both.typosIfFewerThan(1),
                WORDS.resembles("golden oriole", 0.5))) {
          assertRefused(() -> searcher.count(query));
          assertRefused(() -> searcher.search(query, 1));
        }
        assertRefused(() -> WORDS.suggest(index.reader, "oriolc", 1));
        assertRefused(() -> WORDS.complete(index.reader, "ori", 1));
        assertRefused(() -> WORDS.forms(index.reader, "oriole", 1));
      }
    }
  }

  public void testATextFieldMayHaveBinaryDocValues() throws IOException {
    Document document = new Document();
    document.add(new TextField("body", TEXT, Store.NO));
    document.add(new BinaryDocValuesField("body", new BytesRef(TEXT)));
    try (TextIndex index = new TextIndex(new StandardAnalyzer(), List.of(document))) {
      assertEquals(List.of(0), index.hits(WORDS.match("oriolc")));
    }
  }

  private static void assertRefused(ThrowingRunnable search) {
    String message = expectThrows(IllegalStateException.class, search).getMessage();
    assertTrue(message, message.contains("is a sieve field") && message.contains("text field"));
  }
}
