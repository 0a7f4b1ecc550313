package org.gramsieve.index;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Copies of the doc values of a batch of documents, which are then asked for in order. */
final class FetchedValues {
  /** Since a search may have many clauses, a batch ends once it has this many bytes. */
  private static final int ENOUGH_BYTES = 1 << 15;

  private final LeafReader reader;
  private final String field;
  private final BytesRef value = new BytesRef();
  private @Nullable BinaryDocValues values;

  /** The value of {@code docs[i]} is {@code value.bytes[starts[i], starts[i + 1])}. */
  private int[] docs = new int[0];

  private int[] starts = new int[1];
  private int size;
  private int next;

  FetchedValues(LeafReader reader, String field) {
    this.reader = reader;
    this.field = field;
  }

  /**
   * Replaces the batch by as many of these documents, from the first on, as have a value and fit.
   */
  void fetch(int[] wanted, int count) throws IOException {
    if (values == null || values.docID() > wanted[0]) {
      BinaryDocValues found = reader.getBinaryDocValues(field);
      values = found == null ? DocValues.emptyBinary() : found;
    }
    docs = ArrayUtil.grow(docs, count);
    starts = ArrayUtil.grow(starts, count + 1);
    next = 0;
    size = 0;
    for (int end = 0; size < count && end < ENOUGH_BYTES && values.advanceExact(wanted[size]); ) {
      BytesRef read = values.binaryValue();
      if (value.bytes.length < end + read.length) {
        value.bytes = ArrayUtil.grow(value.bytes, end + read.length);
      }
      System.arraycopy(read.bytes, read.offset, value.bytes, end, read.length);
      end += read.length;
      docs[size] = wanted[size];
      starts[++size] = end;
    }
  }

  /** Returns a value, which is valid until the next call; or null if it is not in the batch. */
  @Nullable BytesRef get(int doc) {
    while (next < size && docs[next] < doc) {
      next++;
    }
    if (next == size || docs[next] != doc) {
      return null;
    }
    value.offset = starts[next];
    value.length = starts[next + 1] - value.offset;
    return value;
  }
}
