package org.gramsieve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.gramsieve.search.SieveQuery;

/** Documents that are used again, and those that the writer rejects half way. */
public class IncompleteDocumentsTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");
  private static final SieveQuery NEEDLE = BODY.contains("needle");
  private static final String LONG = "hay ".repeat(50_000) + "needle";

  private static IndexWriter writer(Directory directory) throws IOException {
    return new IndexWriter(
        directory, new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE));
  }

  /** Returns the live documents that are marked, having asked about the deleted ones too. */
  private static List<Integer> marked(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      Weight weight = searcher.createWeight(NEEDLE, ScoreMode.COMPLETE, 1);
      List<Integer> marked = new ArrayList<>();
      for (LeafReaderContext leaf : reader.leaves()) {
        for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
          boolean matches = weight.matches(leaf, doc) != null;
          if (leaf.reader().getLiveDocs() == null || leaf.reader().getLiveDocs().get(doc)) {
            assertEquals(matches, weight.explain(leaf, doc).isMatch());
            if (matches) {
              marked.add(leaf.docBase + doc);
            }
          }
        }
      }
      assertEquals(marked.size(), searcher.count(NEEDLE));
      return marked;
    }
  }

  public void testADocumentCanBeUsedAgainAfterRemoveFields() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = writer(directory)) {
      Document document = new Document();
      for (String text : List.of(LONG, "hay", "a needle", LONG)) {
        BODY.addTo(document, text);
        writer.addDocument(document);
        document.removeFields("body");
      }
      writer.addDocument(document);
      assertEquals(List.of(0, 2, 3), marked(writer));
    }
  }

  public void testRemoveFromTakesJustWhatAddToGave() {
    Document document = new Document();
    document.add(new StoredField("body", "kept"));
    SieveField.of("body.title").addTo(document, "kept");
    List<IndexableField> before = List.copyOf(document.getFields());
    BODY.addTo(document, LONG);
    BODY.removeFrom(document);
    assertEquals(before, document.getFields());
  }

  public void testARejectedDocumentLeavesNoDamageWhereverItFails() throws IOException {
    List<IndexableField> faults =
        List.of(
            new NumericDocValuesField("id", 1), // fails before any field is written
            new StringField("huge", "x".repeat(40_000), Field.Store.NO)); // fails in its turn
    List<IndexableField> whole = BODY.fields(List.of("hay ".repeat(600) + "needle"));
    for (IndexableField fault : faults) {
      for (int at = 0; at <= whole.size(); at++) {
        List<IndexableField> rejected = new ArrayList<>(whole);
        rejected.add(at, fault);
        try (Directory directory = newDirectory();
            IndexWriter writer = writer(directory)) {
          writer.addDocument(List.of(new StringField("id", "0", Field.Store.NO)));
          expectThrows(IllegalArgumentException.class, () -> writer.addDocument(rejected));
          assertEquals(List.of(), marked(writer));
          writer.addDocument(whole);
          assertEquals(List.of(2), marked(writer));
        }
      }
    }
  }
}
