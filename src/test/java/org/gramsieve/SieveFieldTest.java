package org.gramsieve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.RandomText;

public class SieveFieldTest extends LuceneTestCase {
  private static final SieveField BODY = SieveField.of("body");

  private static Document document(SieveField field, String... values) {
    Document document = new Document();
    field.addTo(document, values);
    return document;
  }

  private static int count(IndexWriter writer, Query query) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      return new IndexSearcher(reader).count(query);
    }
  }

  private static void assertMismatch(IndexWriter writer, Query query, String... sides)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      List<ThrowingRunnable> calls =
          List.of(
              () -> searcher.count(query),
              () -> searcher.explain(query, 0),
              () ->
                  searcher
                      .createWeight(query, ScoreMode.COMPLETE, 1)
                      .matches(reader.leaves().get(0), 0));
      for (ThrowingRunnable call : calls) {
        String message = expectThrows(IllegalStateException.class, call).getMessage();
        for (String side : sides) {
          assertTrue(message, message.contains(side));
        }
      }
    }
  }

  public void testOtherSettingsAreRefusedAndBothAreNamed() throws IOException {
    try (Directory directory = newDirectory();
        Analyzer words = new WhitespaceAnalyzer();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(document(BODY, "some text"));
      assertMismatch(
          writer,
          SieveField.builder("body").gramSize(5).build().contains("zzzzz"),
          "gram size 4",
          "gram size 5");
      assertMismatch(
          writer, SieveField.builder("body").caseSensitive().build().contains("text"), "case");
      assertMismatch(
          writer, SieveField.builder("body").ignoreAccents().build().contains("text"), "accent");
      assertMismatch(
          writer,
          SieveField.builder("body").analyzer("words", words).build().contains("text"),
          "words",
          "standard");
    }
  }

  public void testOtherSettingsAreSeenInAMergedSegmentUntilTheirDocumentsAreDeleted()
      throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE))) {
      Document other = document(SieveField.builder("body").gramSize(3).build(), "some text");
      other.add(new StringField("id", "other", Field.Store.NO));
      writer.addDocuments(List.of(other, document(BODY, "more text")));
      assertMismatch(writer, BODY.contains("text"), "gram size 3", "gram size 4");
      writer.deleteDocuments(new Term("id", "other"));
      assertEquals(1, count(writer, BODY.contains("text")));
    }
  }

  public void testAFieldOfAnotherKindIsRefused() throws IOException {
    for (IndexableField field :
        List.of(
            new TextField("body", "text", Field.Store.NO),
            new BinaryDocValuesField("body", new BytesRef("text")),
            new StoredField("body", "text"))) {
      try (Directory directory = newDirectory();
          IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
        writer.addDocument(List.of(field));
        assertMismatch(writer, BODY.contains("text"), "SieveField.addTo");
        assertEquals(0, count(writer, SieveField.of("title").contains("text")));
      }
    }
  }

  public void testAStoredFieldMayShareTheNameEvenWithNoValues() throws IOException {
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, newIndexWriterConfig())) {
      for (String[] values : new String[][] {{"some text"}, {}, {""}, {" ", "text", ""}}) {
        Document document = new Document();
        document.add(new StoredField("body", "the original"));
        BODY.addTo(document, values);
        writer.addDocument(document);
      }
      assertEquals(2, count(writer, BODY.contains("text")));
    }
  }

  public void testARejectedDocumentIsUnchangedAndTheWriterGoesOn() throws IOException {
    try (Directory directory = newDirectory();
        Analyzer stacking =
            CustomAnalyzer.builder()
                .withTokenizer("whitespace")
                .addTokenFilter("keywordRepeat")
                .build();
        IndexWriter writer = new IndexWriter(directory, newIndexWriterConfig())) {
      Document document = document(BODY, "first");
      List<IndexableField> before = new ArrayList<>(document.getFields());
      String twice =
          expectThrows(IllegalArgumentException.class, () -> BODY.addTo(document, "second"))
              .getMessage();
      assertTrue(twice, twice.contains("pass all its values together"));
      expectThrows(
          IllegalArgumentException.class, () -> SieveField.of("title").addTo(document, "a", null));
      SieveField stacked = SieveField.builder("title").analyzer("stacking", stacking).build();
      expectThrows(IllegalArgumentException.class, () -> stacked.addTo(document, "a b"));
      assertEquals(before, document.getFields());

      List<IndexableField> doubled = new ArrayList<>(before);
      doubled.addAll(BODY.fields(List.of("second")));
      expectThrows(IllegalArgumentException.class, () -> writer.addDocument(doubled));
      writer.addDocument(document);
      assertEquals(1, count(writer, BODY.contains("first")));
      assertEquals(0, count(writer, BODY.contains("second")));
    }
  }

  public void testTooMuchTextIsRefusedBeforeItIsFolded() {
    List<String> values = Collections.nCopies(501, "a".repeat(1_000_000));
    String message =
        expectThrows(IllegalArgumentException.class, () -> BODY.fields(values)).getMessage();
    assertTrue(message, message.contains("the limit is 500000000"));
  }

  public void testBadSettingsAreRefused() {
    expectThrows(IllegalArgumentException.class, () -> SieveField.of(""));
    expectThrows(IllegalArgumentException.class, () -> SieveField.builder("body").gramSize(1));
    try (Analyzer words = new WhitespaceAnalyzer()) {
      expectThrows(
          IllegalArgumentException.class, () -> SieveField.builder("body").analyzer("", words));
      expectThrows(
          IllegalArgumentException.class,
          () -> SieveField.builder("body").caseSensitive().analyzer("words", words).build());
    }
  }

  public void testGramsWhoseFingerprintsCollideGiveNoFalseHit() throws IOException {
    Map<BytesRef, String> seen = new HashMap<>();
    for (int last = 0x4E00; ; last++) {
      String gram = "abc" + (char) last;
      String twin = seen.put(new Grams(4).term(gram.codePoints().toArray(), 0), gram);
      if (twin != null) {
        try (Indexed index = Indexed.of(BODY, twin, gram, twin + gram)) {
          assertEquals(Set.of(1, 2), index.scores(BODY.contains(gram)).keySet());
          assertEquals(Set.of(0, 2), index.scores(BODY.contains(twin)).keySet());
          assertEquals(Map.of(2, 7 / 8f), index.scores(BODY.approximate(gram + gram, 1)));
        }
        return;
      }
    }
  }

  public void testPaddingIsNotMistakenForText() throws IOException {
    try (Indexed index = Indexed.of(BODY, "ab", "ab\0\0", "lone \ud800 half")) {
      assertEquals(Set.of(1), index.scores(BODY.contains("b\0")).keySet());
      assertEquals(Set.of(1), index.scores(BODY.contains("ab\0\0")).keySet());
      assertEquals(Set.of(2), index.scores(BODY.contains("e \ud800 h")).keySet());
    }
  }

  public void testATextWithVeryManyDistinctGramsGetsFewerParts() throws IOException {
    // Every gram stands in the last parts, whose bits are worth the most.
    RandomText letters = new RandomText(random(), "abcdefghijklmnopqrstuvwxyz0123456789");
    String text = letters.nextString(200_000).repeat(14) + " the end";
    Document document = document(BODY, text);
    assertNotNull(document.getField("body._part9"));
    assertNull(document.getField("body._part14"));
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(document);
      assertEquals(1, count(writer, BODY.contains(text.substring(text.length() - 30))));
      assertEquals(1, count(writer, BODY.contains(text.substring(399_950, 400_050))));
    }
  }
}
