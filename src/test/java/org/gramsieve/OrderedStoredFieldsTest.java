package org.gramsieve;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Version;

public class OrderedStoredFieldsTest extends LuceneTestCase {
  private static final SieveField LINE = SieveField.builder("line").lean().build();
  private static final int DOCS = 10_000;

  /** The bytes that were read from the file of stored fields, and its length. */
  private long bytesRead;

  private long fileLength;

  private static String line(int doc) {
    return "request "
        + Integer.toHexString(doc * 0x9E3779B9)
        + (doc % 2500 == 9 ? " was refused" : "");
  }

  private final class CountingInput extends FilterIndexInput {
    CountingInput(IndexInput in) {
      super("counting", in);
    }

    @Override
    public byte readByte() throws IOException {
      bytesRead++;
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      bytesRead += length;
      in.readBytes(bytes, offset, length);
    }

    @Override
    public IndexInput clone() {
      return new CountingInput(in.clone());
    }
  }

  private static class Wrapper extends FilterLeafReader {
    Wrapper(LeafReader in) {
      super(in);
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }

  private DirectoryReader open(IndexWriterConfig config) throws IOException {
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            IndexInput input = super.openInput(name, context);
            fileLength = name.endsWith(".fdt") ? input.length() : fileLength;
            return name.endsWith(".fdt") ? new CountingInput(input) : input;
          }
        };
    try (IndexWriter writer = new IndexWriter(directory, config.setUseCompoundFile(false))) {
      for (int doc = 0; doc < DOCS; doc++) {
        Document document = new Document();
        LINE.addTo(document, line(doc));
        document.add(new StoredField("line", line(doc)));
        document.add(new StoredField("number", doc));
        writer.addDocument(document);
      }
    }
    return DirectoryReader.open(directory);
  }

  private double shareRead(LeafReader segment, int hits, String... patterns) throws IOException {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    List.of(patterns).forEach(pattern -> all.add(LINE.contains(pattern), Occur.MUST));
    IndexSearcher searcher = new IndexSearcher(segment);
    searcher.setQueryCache(null);
    bytesRead = 0;
    assertEquals(hits, searcher.search(all.build(), DOCS).scoreDocs.length);
    return (double) bytesRead / fileLength;
  }

  public void testDenseCandidatesDecodeEachBlockOnceAndSparseOnesOnlyAPart() throws IOException {
    try (DirectoryReader reader =
        open(new IndexWriterConfig().setCodec(TestUtil.getDefaultCodec()))) {
      LeafReader segment = getOnlyLeafReader(reader);
      for (LeafReader seen : List.of(segment, new Wrapper(new Wrapper(segment)))) {
        assertEquals(1, shareRead(seen, 4, "ref"), 0.05);
        assertEquals(1, shareRead(seen, DOCS, "req", "ue", "st"), 0.1);
        assertEquals(1, shareRead(seen, DOCS, "request "), 0.05);
        assertTrue(shareRead(seen, 4, "was refused") < 0.15);
      }
    }
  }

  public void testAWrapperWithStoredFieldsOfItsOwnIsNeverBypassed() throws IOException {
    try (DirectoryReader reader = open(new IndexWriterConfig())) {
      LeafReader hiding =
          new Wrapper(getOnlyLeafReader(reader)) {
            @Override
            public StoredFields storedFields() {
              return new StoredFields() {
                @Override
                public void document(int doc, StoredFieldVisitor visitor) {}
              };
            }
          };
      StoredFields stored = OrderedStoredFields.of(new Wrapper(hiding));
      for (int doc = 0; doc < 50; doc++) {
        assertEquals(List.of(), stored.document(doc).getFields());
      }
    }
  }

  /** Each of a thousand clauses would otherwise hold the last document that it has read. */
  public void testNothingThatWasReadIsKept() throws IOException {
    try (DirectoryReader reader = open(new IndexWriterConfig())) {
      StoredFields stored = OrderedStoredFields.of(getOnlyLeafReader(reader));
      WeakReference<Document> read = new WeakReference<>(stored.document(0));
      System.gc();
      assertNull(read.get());
      assertReads(stored, new int[] {1});
    }
  }

  /** The asserting codec fails if a reader for merges is used by another thread than its own. */
  public void testEachThreadInTurnGetsAReaderForMergesOfItsOwn() throws Exception {
    try (DirectoryReader reader = open(new IndexWriterConfig().setCodec(new AssertingCodec()))) {
      CodecReader segment = (CodecReader) getOnlyLeafReader(reader);
      List<Thread> openers = new ArrayList<>();
      StoredFields stored =
          OrderedStoredFields.of(
              segment.storedFields(),
              () -> {
                openers.add(Thread.currentThread());
                return segment.getFieldsReader().getMergeInstance();
              });
      assertReads(stored, IntStream.range(0, 50).toArray());
      FutureTask<Void> turn =
          new FutureTask<>(
              () -> {
                assertReads(stored, IntStream.range(50, 99).toArray());
                return null;
              });
      Thread other = new Thread(turn);
      other.start();
      other.join();
      turn.get();
      assertEquals(List.of(Thread.currentThread(), other), openers);
      assertReads(stored, random().ints(200, 0, DOCS).sorted().toArray());
    }
  }

  public void testAVisitorThatTakesBytesAsAStreamGetsThem() throws IOException {
    assumeTrue("Lucene 10 has another method for this", Version.LATEST.major == 9);
    List<Integer> read = new ArrayList<>();
    StoredFieldVisitor streaming =
        new StoredFieldVisitor() {
          @Override
          public Status needsField(FieldInfo field) {
            return Status.YES;
          }

          @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"})
          public void binaryField(FieldInfo field, DataInput value, int length) throws IOException {
            read.add(length);
            read.add((int) value.readByte());
          }
        };
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory, new IndexWriterConfig().setCodec(TestUtil.getDefaultCodec()))) {
      writer.addDocument(List.of(new StoredField("bytes", new byte[] {7})));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        OrderedStoredFields.of(getOnlyLeafReader(reader)).document(0, streaming);
      }
    }
    assertEquals(List.of(1, 7), read);
  }

  private static void assertReads(StoredFields stored, int[] docs) throws IOException {
    for (int doc : docs) {
      Document document = stored.document(doc);
      assertEquals(line(doc), document.get("line"));
      assertEquals(doc, document.getField("number").numericValue());
    }
  }
}
