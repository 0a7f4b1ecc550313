package org.gramsieve.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.SieveField;

/** What {@link SieveQuery} says of {@link IndexWriter#deleteDocuments(Query...)} holds. */
public class DeleteByQueryTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveField UNACCENTED = SieveField.builder("body").ignoreAccents().build();

  private static IndexWriter writerWith(Document... documents) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config);
    writer.addDocuments(List.of(documents));
    return writer;
  }

  private static Document document(SieveField field, String text) {
    Document document = new Document();
    document.add(new StringField("id", text, Field.Store.NO));
    field.addTo(document, text);
    return document;
  }

  private static int count(IndexWriter writer, Query query) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      return new IndexSearcher(reader).count(query);
    }
  }

  public void testAQueryDeletesWhatItFinds() throws IOException {
    try (IndexWriter writer = writerWith(document(BODY, "early"), document(BODY, "too late"))) {
      writer.deleteDocuments(BODY.approximate("to late", 1));
      assertEquals(1, count(writer, new MatchAllDocsQuery()));
      assertEquals(1, count(writer, BODY.contains("early")));
    }
  }

  public void testACountRefusesTheQueriesThatWouldCloseTheWriter() throws IOException {
    for (Query query : List.of(BODY.regexp("[0-9]*"), UNACCENTED.contains("zzz"))) {
      try (IndexWriter writer = writerWith(document(BODY, "early"))) {
        RuntimeException refusal = expectThrows(RuntimeException.class, () -> count(writer, query));
        assertTrue(writer.isOpen());
        writer.deleteDocuments(query);
        expectThrows(refusal.getClass(), writer::commit);
        assertFalse(writer.isOpen());
      }
    }
  }

  public void testTheWriterSeesDeletedDocumentsThatACountPassesOver() throws IOException {
    try (IndexWriter writer = writerWith(document(UNACCENTED, "old"), document(BODY, "new"))) {
      assertEquals(2, count(writer, new MatchAllDocsQuery()));
      writer.deleteDocuments(new Term("id", "old"));
      assertEquals(1, count(writer, BODY.contains("new")));
      writer.deleteDocuments(BODY.contains("new"));
      expectThrows(IllegalStateException.class, writer::commit);
    }
  }
}
