package org.gramsieve.index;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a document's doc values. Each has a <em>slot</em>: the number of a part, or
 * {@link #OFFSETS}. Documents must be read in order, by one thread.
 *
 * <p>Opening a field of doc values allocates room for its longest value. So that a huge document
 * does not make its neighbours pay for that, a long value stands in a field of its own size class,
 * and a pointer to that class takes its place. Each class is for values up to eight times as long
 * as the one before.
 */
final class StoredValues {
  /** The slot of the offsets. */
  static final int OFFSETS = Parts.MAX_PARTS;

  /** A longer part goes to a size class. */
  static final int MAX_INLINE_PART_BYTES = 1 << 13;

  /** The longest value of size class 0. Offsets up to this length need no class. */
  static final int MAX_CLASS_0_BYTES = 1 << 16;

  static final int MAX_SIZE_CLASS = 5;

  /** Starts a pointer. The size class follows, unless it is 0. */
  private static final byte POINTER = 4;

  private final LeafReader reader;
  private final FieldFormat format;

  /** By slot. Each is opened when first needed. */
  private final @Nullable BinaryDocValues[] inline = new BinaryDocValues[OFFSETS + 1];

  /** By size class and slot. The references are weak, since each may hold megabytes. */
  private final @Nullable SizeClassField[] classFields =
      new SizeClassField[(MAX_SIZE_CLASS + 1) * inline.length];

  private record SizeClassField(String name, WeakReference<BinaryDocValues> values) {}

  private @Nullable FetchedValues firstParts;
  private String lastField;

  StoredValues(LeafReader reader, FieldFormat format) {
    this.reader = reader;
    this.format = format;
    this.lastField = format.name();
  }

  /** Adds the fields for a value, and returns whether they need version 2 of the format. */
  static boolean write(FieldFormat format, int slot, BytesRef value, List<IndexableField> fields) {
    int sizeClass = 0;
    for (long most = MAX_CLASS_0_BYTES; value.length > most; most *= 8) {
      sizeClass++;
    }
    if (value.length > (slot == OFFSETS ? MAX_CLASS_0_BYTES : MAX_INLINE_PART_BYTES)) {
      fields.add(new BinaryDocValuesField(format.field(slot, sizeClass), value));
      value = pointerTo(sizeClass);
    }
    fields.add(new BinaryDocValuesField(format.field(slot), value));
    return sizeClass > 0;
  }

  static BytesRef pointerTo(int sizeClass) {
    return new BytesRef(new byte[] {POINTER, (byte) sizeClass}, 0, sizeClass == 0 ? 1 : 2);
  }

  /** Returns whether a document has a value, or a pointer to one. */
  boolean has(int doc, int slot) throws IOException {
    return positioned(doc, slot) != null;
  }

  /** Copies slot 0 of these documents now, for the calls of {@link #read} that are to come. */
  void fetchFirstParts(int[] docs, int count) throws IOException {
    if (firstParts == null) {
      firstParts = new FetchedValues(reader, format.name());
    }
    firstParts.fetch(docs, count);
  }

  /** Returns a value, which is valid until the slot is next read; or null if it is missing. */
  @Nullable BytesRef read(int doc, int slot) throws IOException {
    BytesRef value = slot == 0 && firstParts != null ? firstParts.get(doc) : null;
    if (value != null) {
      lastField = format.name();
    } else {
      BinaryDocValues values = positioned(doc, slot);
      if (values == null) {
        return null;
      }
      value = values.binaryValue();
    }
    if (value.length == 0 || value.length > 2 || value.bytes[value.offset] != POINTER) {
      return value;
    }
    return follow(doc, slot, value.length == 1 ? 0 : value.bytes[value.offset + 1]);
  }

  /** Returns the name of the field that was last looked in, for an error message. */
  String lastField() {
    return lastField;
  }

  private @Nullable BinaryDocValues positioned(int doc, int slot) throws IOException {
    lastField = format.field(slot);
    BinaryDocValues values = inline[slot];
    if (values == null) {
      values = reader.getBinaryDocValues(lastField);
      inline[slot] = values;
    }
    return values != null && values.advanceExact(doc) ? values : null;
  }

  private @Nullable BytesRef follow(int doc, int slot, int sizeClass) throws IOException {
    if (sizeClass < (slot == OFFSETS ? 1 : 0) || sizeClass > MAX_SIZE_CLASS) {
      throw Damage.of(lastField, "a value of document " + doc + " points to no size class");
    }
    int index = sizeClass * inline.length + slot;
    SizeClassField field = classFields[index];
    lastField = field == null ? format.field(slot, sizeClass) : field.name;
    BinaryDocValues values = field == null ? null : field.values.get();
    if (values == null) {
      values = reader.getBinaryDocValues(lastField);
      classFields[index] = new SizeClassField(lastField, new WeakReference<>(values));
    }
    return values != null && values.advanceExact(doc) ? values.binaryValue() : null;
  }
}
