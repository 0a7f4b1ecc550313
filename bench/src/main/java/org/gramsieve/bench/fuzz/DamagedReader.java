package org.gramsieve.bench.fuzz;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A segment of one document, in which some binary doc values are replaced or missing. */
final class DamagedReader extends FilterLeafReader {
  private final Map<String, Optional<byte[]>> replaced;

  DamagedReader(LeafReader in, Map<String, Optional<byte[]>> replaced) {
    super(in);
    this.replaced = replaced;
  }

  @Override
  public @Nullable BinaryDocValues getBinaryDocValues(String field) throws IOException {
    Optional<byte[]> value = replaced.get(field);
    if (value == null) {
      return in.getBinaryDocValues(field);
    }
    if (value.isEmpty()) {
      return DocValues.emptyBinary();
    }
    return new FilterBinaryDocValues(in.getBinaryDocValues(field)) {
      @Override
      public BytesRef binaryValue() {
        return new BytesRef(value.get());
      }
    };
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
