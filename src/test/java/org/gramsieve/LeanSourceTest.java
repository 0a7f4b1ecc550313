package org.gramsieve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** Where a lean field gets its text, and what it says if that is not the text it indexed. */
public class LeanSourceTest extends LuceneTestCase {
  private static final SieveField LINE = SieveField.builder("line").lean().build();
  private static final String FULL = "Disk full on node 7";
  private static final String SLOW = "Request timed out";

  private Directory directory;
  private IndexWriter writer;
  private final List<DirectoryReader> readers = new ArrayList<>();

  @Override
  public void setUp() throws Exception {
    super.setUp();
    directory = newDirectory();
    writer =
        new IndexWriter(directory, new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE));
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(readers);
    IOUtils.close(writer, directory);
    super.tearDown();
  }

  private static Document document(SieveField field, String text, Field... more) {
    Document document = new Document();
    field.addTo(document, text);
    List.of(more).forEach(document::add);
    return document;
  }

  private IndexSearcher searcher() throws IOException {
    DirectoryReader reader = DirectoryReader.open(writer);
    readers.add(reader);
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  private static SieveField from(IntFunction<List<String>> values) {
    return SieveField.builder("line").lean().source(segment -> values::apply).build();
  }

  private static void assertRefused(String words, ThrowingRunnable search) {
    String message = expectThrows(IllegalStateException.class, search).getMessage();
    assertTrue(message, message.contains(words));
  }

  /** A count, a score, an explanation, the matches and the check of settings all say the same. */
  private static void assertAllRefuse(String words, IndexSearcher searcher, SieveField field)
      throws IOException {
    Query query = field.contains("disk full");
    Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE, 1);
    assertRefused(words, () -> searcher.count(query));
    assertRefused(words, () -> searcher.search(field.contains("k"), 1));
    assertRefused(words, () -> searcher.explain(query, 0));
    assertRefused(words, () -> weight.matches(searcher.getLeafContexts().get(0), 0));
    assertRefused(words, () -> field.checkSettings(searcher.getIndexReader()));
  }

  public void testAMissingStoredFieldIsNamed() throws IOException {
    writer.addDocument(document(LINE, FULL));
    assertAllRefuse("the stored field \"line\" has no value for document 0", searcher(), LINE);
  }

  public void testASourceThatHasChangedIsRefused() throws IOException {
    Document document = new Document();
    LINE.addTo(document, FULL, SLOW);
    writer.addDocument(document);
    IndexSearcher searcher = searcher();
    for (List<String> changed :
        List.of(
            List.of("Disk fall on node 7", SLOW),
            List.of(SLOW, FULL),
            List.of(FULL),
            List.of(FULL + SLOW),
            List.of(FULL, SLOW, ""))) {
      assertAllRefuse("its source does not give the text", searcher, from(doc -> changed));
    }
    assertAllRefuse("its source has no value", searcher, from(doc -> null));
    SieveField foldsAlike = from(doc -> List.of("DISK  full on node 7", SLOW));
    assertEquals(1, searcher.count(foldsAlike.contains("disk full")));
  }

  public void testAStoredFieldMayHaveAnotherNameAndHoldBytes() throws IOException {
    SieveField line =
        SieveField.builder("line").lean().source(TextSource.storedField("raw")).build();
    writer.addDocument(document(line, FULL, new StoredField("raw", FULL)));
    writer.addDocument(
        document(line, "disk füll", new StoredField("raw", new BytesRef("disk füll"))));
    assertEquals(2, searcher().count(line.approximate("disk full", 1)));
  }

  public void testTheSourceIsAskedOnceAndInOrderAboutCandidatesAlone() throws IOException {
    IntFunction<String> text = doc -> doc % 100 == 7 ? FULL : SLOW + doc;
    for (int doc = 0; doc < 300; doc++) {
      writer.addDocument(doc == 1 ? new Document() : document(LINE, text.apply(doc)));
    }
    List<Integer> asked = new ArrayList<>();
    SieveField line =
        from(
            doc -> {
              asked.add(doc);
              return List.of(text.apply(doc));
            });
    IndexSearcher searcher = searcher();
    assertEquals(
        3, searcher.search(line.sharedPassage("a disk full on me", 12), 9).scoreDocs.length);
    assertEquals(List.of(7, 107, 207), asked);
    asked.clear();
    assertEquals(3, searcher.count(line.contains("disk")));
    assertEquals(299, asked.size());
    assertEquals(asked.stream().filter(doc -> doc != 1).sorted().distinct().toList(), asked);
  }

  /** The query cache runs a scorer over deleted documents, and older readers share its result. */
  public void testADeletedDocumentMatchesUnlessTheSourceHasDroppedIt() throws IOException {
    writer.addDocument(document(LINE, FULL, new StringField("id", "old", Field.Store.NO)));
    writer.addDocument(document(LINE, FULL));
    writer.deleteDocuments(new Term("id", "old"));
    IndexSearcher searcher = searcher();
    for (int first : new int[] {0, 1}) {
      SieveField line = from(doc -> doc < first ? List.of() : List.of(FULL));
      line.checkSettings(searcher.getIndexReader());
      DocIdSetIterator hits =
          searcher
              .createWeight(line.contains("disk full"), ScoreMode.COMPLETE_NO_SCORES, 1)
              .scorer(searcher.getLeafContexts().get(0))
              .iterator();
      assertEquals(first, hits.nextDoc());
    }
  }

  public void testOtherSettingsAreNamed() throws IOException {
    writer.addDocument(document(LINE, FULL, new StoredField("line", FULL)));
    IndexSearcher searcher = searcher();
    String indexed = "indexed with [format 3, lean, piece length 8, gram size 5, standard]";
    assertAllRefuse(indexed, searcher, SieveField.of("line"));
    assertAllRefuse(indexed, searcher, SieveField.builder("line").lean().caseSensitive().build());
    SieveField longer = SieveField.builder("line").lean().pieceLength(9).build();
    assertRefused(indexed, () -> searcher.count(longer.contains("disk full")));
    SieveField onTerms = SieveField.builder("line").onTerms().build();
    assertRefused("is a sieve field", () -> searcher.count(onTerms.contains("disk")));
  }

  public void testADefaultFieldBecomesLeanOnceItsDocumentsAreReplaced() throws IOException {
    Field id = new StringField("id", "old", Field.Store.NO);
    writer.addDocument(document(SieveField.of("line"), FULL, id));
    writer.addDocument(document(LINE, FULL, new StoredField("line", FULL)));
    assertAllRefuse("indexed with [format 1, gram size 4, standard]", searcher(), LINE);
    writer.deleteDocuments(new Term("id", "old"));
    assertEquals(1, searcher().count(LINE.contains("disk full")));
  }

  public void testHiddenDocValuesAreNoSilentMiss() throws IOException {
    writer.addDocument(document(LINE, FULL, new StoredField("line", FULL)));
    LeafReader hiding =
        new FilterLeafReader(getOnlyLeafReader(searcher().getIndexReader())) {
          @Override
          public BinaryDocValues getBinaryDocValues(String field) {
            return null;
          }

          @Override
          public CacheHelper getCoreCacheHelper() {
            return null;
          }

          @Override
          public CacheHelper getReaderCacheHelper() {
            return null;
          }
        };
    assertAllRefuse("the reader has no doc value", new IndexSearcher(hiding), LINE);
  }

  public void testTheUnifiedHighlighterMarksTheExactCharacters() throws IOException {
    writer.addDocument(document(LINE, SLOW, new StoredField("line", SLOW)));
    writer.addDocument(document(LINE, FULL, new StoredField("line", FULL)));
    IndexSearcher searcher = searcher();
    Query query = LINE.approximate("sk ful on node", 1);
    try (Analyzer whole = new KeywordAnalyzer()) {
      assertArrayEquals(
          new String[] {"Di<b>sk full on node</b> 7"},
          UnifiedHighlighter.builder(searcher, whole)
              .build()
              .highlight("line", query, searcher.search(query, 5)));
    }
  }

  public void testAMemoryIndexNeedsTheStoredFieldOrASource() throws IOException {
    try (Analyzer whole = new KeywordAnalyzer()) {
      MemoryIndex stored =
          MemoryIndex.fromDocument(document(LINE, FULL, new StoredField("line", FULL)), whole);
      assertEquals(1, stored.search(LINE.contains("disk full")), 0);
      assertEquals(0, stored.search(LINE.contains("disk fall")), 0);
      IndexSearcher bare = MemoryIndex.fromDocument(document(LINE, FULL), whole).createSearcher();
      assertAllRefuse("has no value", bare, LINE);
      assertEquals(1, bare.count(from(doc -> List.of(FULL)).contains("disk full")));
    }
  }

  public void testADeleteByQueryReadsTheStoredField() throws IOException {
    writer.addDocument(document(LINE, FULL, new StoredField("line", FULL)));
    writer.addDocument(document(LINE, SLOW, new StoredField("line", SLOW)));
    writer.deleteDocuments(LINE.contains("timed out"));
    IndexSearcher searcher = searcher();
    assertEquals(1, searcher.getIndexReader().numDocs());
    assertEquals(1, searcher.count(LINE.contains("disk full")));
  }
}
