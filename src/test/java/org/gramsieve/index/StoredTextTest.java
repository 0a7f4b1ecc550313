package org.gramsieve.index;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.gramsieve.analysis.KarpRabinFilter;
import org.gramsieve.analysis.fold.FoldedText;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.analysis.fold.StandardFolding;
import org.gramsieve.match.text.Checkpoint;
import org.gramsieve.search.ApproximateQuery;
import org.gramsieve.search.ContainsQuery;

public class StoredTextTest extends LuceneTestCase {
  private static final FieldFormat FORMAT =
      new FieldFormat("body", 4, new StandardFolding(false, false));
  private static final List<String> VALUES =
      List.of("Straße  und Plätze ".repeat(250), "", "中文 😀 the end");
  private static final List<String> STORED = List.of("body", "body._part1", "body._offsets");

  private interface Check {
    void run(LeafReader reader) throws IOException;
  }

  private static void withDamage(String name, UnaryOperator<byte[]> damage, Check check)
      throws IOException {
    List<IndexableField> fields = new ArrayList<>();
    for (IndexableField field : DocumentEncoder.encode(FORMAT, VALUES)) {
      BytesRef value = field.binaryValue();
      if (value == null || !field.name().equals(name)) {
        fields.add(field);
      } else {
        fields.add(
            new BinaryDocValuesField(
                name, new BytesRef(damage.apply(BytesRef.deepCopyOf(value).bytes))));
      }
    }
    withDocuments(List.of(fields), check);
  }

  private static void withDocuments(List<List<IndexableField>> documents, Check check)
      throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocuments(documents);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        check.run(getOnlyLeafReader(reader));
      }
    }
  }

  private static void assertUnreadable(LeafReader reader) {
    expectThrows(
        CorruptIndexException.class,
        () -> new StoredText(reader, FORMAT, Checkpoint.never()).values(0));
  }

  /** Makes a search read every part. */
  private static int searchInVain(LeafReader reader) throws IOException {
    return new IndexSearcher(reader)
        .count(new ApproximateQuery(FORMAT, "strasse und", 6).wholeValue());
  }

  public void testATruncatedValueIsCorruption() throws IOException {
    for (int i = 0, rounds = atLeast(30); i < rounds; i++) {
      String name = STORED.get(i % STORED.size());
      withDamage(
          name,
          value ->
              Arrays.copyOf(value, random().nextInt(random().nextBoolean() ? 4 : value.length)),
          reader -> {
            assertUnreadable(reader);
            if (!name.endsWith("offsets")) {
              expectThrows(CorruptIndexException.class, () -> searchInVain(reader));
            }
          });
    }
  }

  public void testAMissingPartIsCorruption() throws IOException {
    List<IndexableField> whole = DocumentEncoder.encode(FORMAT, VALUES);
    withDocuments(
        List.of(
            whole.stream().filter(field -> !field.name().equals("body._part1")).toList(), whole),
        reader -> {
          assertUnreadable(reader);
          expectThrows(CorruptIndexException.class, () -> searchInVain(reader));
        });
  }

  public void testAFieldThatTheReaderHidesIsNoCorruption() throws IOException {
    withDocuments(
        List.of(DocumentEncoder.encode(FORMAT, VALUES)),
        whole -> {
          LeafReader reader = new FieldFilterLeafReader(whole, Set.of("body"), false);
          List<ThrowingRunnable> reads =
              List.of(
                  () -> searchInVain(reader),
                  () -> new StoredText(reader, FORMAT, Checkpoint.never()).values(0));
          for (ThrowingRunnable read : reads) {
            String message = expectThrows(IllegalStateException.class, read).getMessage();
            assertTrue(message, message.contains("allow \"body.*\" too"));
          }
        });
  }

  public void testDamageThatPointsToAFieldThatNeverWasNamesItsRemedy() throws IOException {
    withDamage(
        "body",
        value -> BytesRef.deepCopyOf(StoredValues.pointerTo(0)).bytes,
        reader -> {
          String message =
              expectThrows(IllegalStateException.class, () -> searchInVain(reader)).getMessage();
          assertTrue(message, message.matches(".*\"body._long0\".*restore the index.*"));
        });
  }

  public void testAHugeDocumentKeepsTheOrdinaryFieldsShort() throws IOException {
    String huge = "the mill by the pond, ".repeat(10_000) + "and the last words";
    List<IndexableField> fields = DocumentEncoder.encode(FORMAT, List.of(huge));
    for (IndexableField field : fields) {
      if (field.binaryValue() != null
          && field.binaryValue().length > StoredValues.MAX_INLINE_PART_BYTES) {
        assertTrue(field.name(), field.name().startsWith("body._long"));
      }
    }
    withDocuments(
        List.of(DocumentEncoder.encode(FORMAT, VALUES), fields),
        reader -> {
          assertEquals(1, new IndexSearcher(reader).count(new ContainsQuery(FORMAT, "last words")));
          StoredText text = new StoredText(reader, FORMAT, Checkpoint.never());
          assertEquals(huge.length(), text.values(1).get(0).length());
        });
  }

  public void testOnlyADocumentWithAValueOfOver64KilobytesIsOfVersion2() throws IOException {
    Map<String, List<String>> fieldsByText =
        Map.of(
            "the mill ".repeat(140_000), List.of(),
            "the mill ".repeat(150_000), List.of("body._long0_1", "body._long19_1"),
            "a  ".repeat(70_000), List.of("body._offsets_1"));
    for (Map.Entry<String, List<String>> one : fieldsByText.entrySet()) {
      withDocuments(
          List.of(
              DocumentEncoder.encode(FORMAT, VALUES),
              DocumentEncoder.encode(FORMAT, List.of(one.getKey()))),
          reader -> {
            assertEquals(
                one.getValue().isEmpty() ? 0 : 1,
                reader.docFreq(new Term("body", FieldFormat.VERSION_2_TERM)));
            for (String field : one.getValue()) {
              assertNotNull(field, reader.getBinaryDocValues(field));
              assertTrue(field, FORMAT.hasSubfield(field));
            }
            FoldedText read = new StoredText(reader, FORMAT, Checkpoint.never()).values(1).get(0);
            assertEquals(one.getKey().length(), read.originalLength());
          });
    }
  }

  public void testAPointerToNoSizeClassIsCorruption() throws IOException {
    for (int sizeClass : new int[] {-1, StoredValues.MAX_SIZE_CLASS + 1}) {
      withDamage(
          pickStored(),
          value -> StoredValues.pointerTo(sizeClass).bytes,
          StoredTextTest::assertUnreadable);
    }
  }

  private static String pickStored() {
    return STORED.get(random().nextInt(STORED.size()));
  }

  public void testALongMatchIsFoundAtEachCutOfADocumentTooLongToJoin() throws IOException {
    int partLength = 200_000;
    String pattern = "the mill by the pond ".repeat(5) + "ends";
    // Each part is a candidate, as it holds all grams of the pattern.
    String part =
        ("the mill by the pond the pond ends" + "0".repeat(partLength)).substring(0, partLength);
    for (int cut : new int[] {1, 5, 6, 7, 8, 19}) {
      StringBuilder text = new StringBuilder(part.repeat(Parts.MAX_PARTS));
      int start = cut * partLength - 20;
      text.replace(start, start + pattern.length(), pattern);
      withDocuments(
          List.of(DocumentEncoder.encode(FORMAT, List.of(text.toString()))),
          reader ->
              assertEquals(1, new IndexSearcher(reader).count(new ContainsQuery(FORMAT, pattern))));
    }
  }

  public void testTheTermsAreThoseOfTheKarpRabinFilter() throws IOException {
    for (int round = 0, rounds = atLeast(40); round < rounds; round++) {
      int gramSize = TestUtil.nextInt(random(), Grams.MIN_SIZE, Grams.MAX_SIZE);
      FieldFormat format = new FieldFormat("body", gramSize, FORMAT.folding());
      String value = TestUtil.randomUnicodeString(random(), round % 4 == 0 ? 20_000 : 40);
      FoldedText folded = format.folding().foldValue(value);
      Tokenizer whole = new KeywordTokenizer();
      whole.setReader(
          new StringReader(new BytesRef(folded.bytes(), 0, folded.length()).utf8ToString()));
      Set<BytesRef> expected = termsOf(new KarpRabinFilter(whole, gramSize));
      expected.add(format.signatureTerm());
      assertEquals(
          expected,
          termsOf(DocumentEncoder.encode(format, List.of(value)).get(0).tokenStream(null, null)));
    }
  }

  private static Set<BytesRef> termsOf(TokenStream tokens) throws IOException {
    Set<BytesRef> terms = new HashSet<>();
    try (tokens) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        terms.add(BytesRef.deepCopyOf(term.getBytesRef()));
      }
      tokens.end();
    }
    return terms;
  }

  public void testAPatternThatTheTermsSpellOutIsCountedWithoutItsText() throws IOException {
    withDamage(
        "body",
        value -> new byte[0],
        reader -> {
          IndexSearcher searcher = new IndexSearcher(reader);
          assertEquals(1, searcher.count(new ContainsQuery(FORMAT, "ätz")));
          expectThrows(
              CorruptIndexException.class, () -> searcher.count(new ContainsQuery(FORMAT, "ätze")));
        });
  }

  public void testMissingOffsetsAreCorruptionButAHalfAddedDocumentIsNot() throws IOException {
    List<IndexableField> fields = DocumentEncoder.encode(FORMAT, VALUES);
    try (Directory directory = newDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE))) {
      writer.addDocument(fields.subList(0, fields.size() - 1));
      List<IndexableField> rejected = new ArrayList<>(fields);
      rejected.add(
          1, new StringField("id", "x".repeat(IndexWriter.MAX_TERM_LENGTH + 1), Field.Store.NO));
      expectThrows(IllegalArgumentException.class, () -> writer.addDocument(rejected));
      writer.addDocument(fields);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        assertUnreadable(leaf);
        // A scorer, unlike a searcher, visits deleted documents.
        Weight weight =
            new ContainsQuery(FORMAT, "the end")
                .createWeight(new IndexSearcher(reader), ScoreMode.COMPLETE, 1);
        assertEquals(2, weight.scorer(leaf.getContext()).iterator().advance(1));
        assertNull(weight.matches(leaf.getContext(), 1));
      }
    }
  }

  public void testAChangedByteIsCorruptionOnceTheOffsetsAreRead() throws IOException {
    for (int i = 0, rounds = atLeast(60); i < rounds; i++) {
      String name = STORED.get(i % STORED.size());
      withDamage(
          name,
          value -> {
            // The flags and the overlap are left alone: the text does not depend on all of them.
            value[1 + random().nextInt(value.length - 100)] ^= (byte) (1 + random().nextInt(255));
            return value;
          },
          StoredTextTest::assertUnreadable);
    }
  }

  public void testANewerFormatIsRefused() throws IOException {
    List<IndexableField> fields = new ArrayList<>(DocumentEncoder.encode(FORMAT, VALUES));
    BytesRef signature = BytesRef.deepCopyOf(FORMAT.signatureTerm());
    signature.bytes[" format ".length()] = '4';
    fields.set(0, new GramsField("body", new GramMasks(0), signature, 1, List.of()));
    withDocuments(
        List.of(fields),
        reader -> {
          String message =
              expectThrows(
                      IllegalStateException.class,
                      () -> new IndexSearcher(reader).count(new ContainsQuery(FORMAT, "end")))
                  .getMessage();
          assertTrue(message, message.matches(".*\\[format 4, .*\\[format 1, .*newer release.*"));
        });
  }
}
