package org.gramsieve;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Objects;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.IOSupplier;
import org.gramsieve.search.portable.PortableVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Stored fields for a {@link TextSource}, which reads documents in order. It serves one thread at a
 * time.
 *
 * <pre>{@code
 * TextSource source = segment -> {
 *   StoredFields stored = OrderedStoredFields.of(segment);
 *   return doc -> List.of(stored.document(doc).getValues("message"));
 * };
 * }</pre>
 *
 * <p>Lucene compresses documents in blocks. Its ordinary reader decodes a tenth of a block for each
 * document, and keeps nothing; the reader for merges decodes a whole block once, and keeps it. This
 * takes the first for documents that lie far apart, and the second for those that lie close.
 */
public final class OrderedStoredFields extends StoredFields {
  /** The bytes of a block in Lucene's default codec, and those that an ordinary read decodes. */
  private static final int BLOCK_BYTES = 80 << 10;

  private static final int BYTES_OF_A_READ = BLOCK_BYTES / 10;

  /** A block has 1,024 documents at most, so a shorter one counts as this long. */
  private static final int MIN_DOCUMENT_BYTES = BLOCK_BYTES / 1024;

  /** Hits often come in twos and threes, which do not pay for a block. A longer run may. */
  private static final int ENOUGH_SAVING = 3 * BYTES_OF_A_READ;

  private final StoredFields ordinary;
  private final IOSupplier<? extends StoredFields> opener;

  /** A reader for merges may only be used by the thread that opened it. */
  private @Nullable StoredFields blocks;

  private @Nullable Thread blocksThread;

  /** The bytes that decoding whole blocks has saved of late, or would have. */
  private long saving;

  private boolean readsBlocks;
  private int lastDoc;
  private long reads;
  private long bytesRead;

  private OrderedStoredFields(StoredFields ordinary, IOSupplier<? extends StoredFields> opener) {
    this.ordinary = ordinary;
    this.opener = opener;
  }

  /**
   * Opens a segment's stored fields. A wrapper that has stored fields of its own, as one that hides
   * fields does, is never bypassed: unless it is a {@link CodecReader}, all reads are ordinary.
   */
  public static OrderedStoredFields of(LeafReader segment) throws IOException {
    StoredFields ordinary = segment.storedFields();
    return of(
        ordinary,
        () ->
            ownerOfStoredFields(segment) instanceof CodecReader codec
                ? SharedBlocks.of(codec, () -> codec.getFieldsReader().getMergeInstance())
                : ordinary);
  }

  /**
   * Opens the stored fields of a wrapper that offers a reader for merges in its own way. Only
   * clauses that search this very wrapper share that reader.
   *
   * @param sequential opens the reader for merges, on the thread that will use it
   */
  public static OrderedStoredFields of(
      LeafReader segment, IOSupplier<? extends StoredFields> sequential) throws IOException {
    if (segment == null || sequential == null) {
      throw new IllegalArgumentException("the segment or its reader for merges is null; give both");
    }
    return of(segment.storedFields(), () -> SharedBlocks.of(segment, sequential));
  }

  static OrderedStoredFields of(
      StoredFields ordinary, IOSupplier<? extends StoredFields> sequential) {
    return new OrderedStoredFields(ordinary, sequential);
  }

  private static LeafReader ownerOfStoredFields(LeafReader reader) {
    try {
      while (reader instanceof FilterLeafReader filter
          && reader.getClass().getMethod("storedFields").getDeclaringClass()
              == FilterLeafReader.class) {
        reader = filter.getDelegate();
      }
      return reader;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("a LeafReader has no stored fields", e);
    }
  }

  @Override
  public void document(int doc, StoredFieldVisitor visitor) throws IOException {
    if (reads > 0) {
      long skipped = Math.max(0, Math.abs(doc - lastDoc) - 1);
      long skippedBytes = skipped * Math.max(MIN_DOCUMENT_BYTES, bytesRead / reads);
      saving = Math.max(0, Math.min(BLOCK_BYTES, saving + BYTES_OF_A_READ - skippedBytes));
      readsBlocks = readsBlocks ? saving > 0 : saving >= ENOUGH_SAVING;
    }
    reads++;
    lastDoc = doc;
    (readsBlocks ? blocks() : ordinary).document(doc, new Measure(visitor));
  }

  private StoredFields blocks() throws IOException {
    if (blocks == null || !Thread.currentThread().equals(blocksThread)) {
      blocks = opener.get();
      blocksThread = Thread.currentThread();
    }
    return blocks;
  }

  /**
   * A reader for merges that the clauses of a search share. It keeps a buffer as large as the
   * largest block, which has no limit, and so a thousand clauses cannot each have one.
   */
  private static final class SharedBlocks extends StoredFields {
    /** The one that this thread opened last, for as long as anything uses it. */
    private static final ThreadLocal<WeakReference<SharedBlocks>> LAST =
        ThreadLocal.withInitial(() -> new WeakReference<>(null));

    private final LeafReader segment;
    private final StoredFields blocks;

    private SharedBlocks(LeafReader segment, StoredFields blocks) {
      this.segment = segment;
      this.blocks = blocks;
    }

    static SharedBlocks of(LeafReader segment, IOSupplier<? extends StoredFields> opener)
        throws IOException {
      SharedBlocks shared = LAST.get().get();
      if (shared == null || !shared.segment.equals(segment)) {
        shared = new SharedBlocks(segment, opener.get());
        LAST.set(new WeakReference<>(shared));
      }
      return shared;
    }

    @Override
    public void document(int doc, StoredFieldVisitor visitor) throws IOException {
      blocks.document(Objects.checkIndex(doc, segment.maxDoc()), visitor);
    }
  }

  /** Adds up the lengths of what a visitor reads, which is all that is known of a document's. */
  private final class Measure extends PortableVisitor {
    Measure(StoredFieldVisitor visitor) {
      super(visitor);
    }

    @Override
    protected void streamed(int bytes) {
      bytesRead += bytes;
    }

    @Override
    public Status needsField(FieldInfo field) throws IOException {
      return visitor.needsField(field);
    }

    @Override
    public void stringField(FieldInfo field, String value) throws IOException {
      bytesRead += value.length();
      visitor.stringField(field, value);
    }

    @Override
    public void binaryField(FieldInfo field, byte[] value) throws IOException {
      bytesRead += value.length;
      visitor.binaryField(field, value);
    }

    @Override
    public void intField(FieldInfo field, int value) throws IOException {
      visitor.intField(field, value);
    }

    @Override
    public void longField(FieldInfo field, long value) throws IOException {
      visitor.longField(field, value);
    }

    @Override
    public void floatField(FieldInfo field, float value) throws IOException {
      visitor.floatField(field, value);
    }

    @Override
    public void doubleField(FieldInfo field, double value) throws IOException {
      visitor.doubleField(field, value);
    }
  }
}
