package org.gramsieve.analysis.fold;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.gramsieve.match.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Folded text as UTF-8, and the way back from its bytes to UTF-16 offsets into the original. A
 * lookup takes constant time, in any order. It is immutable, and threads may share it.
 */
@Internal
public sealed class FoldedText permits TokenText {
  private final byte[] bytes;
  private final int length;
  private final int originalLength;
  private final Supplier<OffsetMap> source;

  /** Made on first use, as most texts hold no match. It is immutable, so a race is harmless. */
  private @Nullable OffsetMap offsets;

  FoldedText(byte[] bytes, int length, int originalLength, Supplier<OffsetMap> source) {
    this.bytes = bytes;
    this.length = length;
    this.originalLength = originalLength;
    this.source = source;
  }

  /** Takes the bytes of another text, for a subclass that has offsets of its own. */
  FoldedText(FoldedText other, int originalLength) {
    this(other.bytes, other.length, originalLength, other.source);
  }

  /** Returns the folded text as a string. */
  public String string() {
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }

  /** Returns an array that starts with the folded text. It must not be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of bytes of folded text. */
  public int length() {
    return length;
  }

  /** Returns the length of the original, in UTF-16 units. */
  public int originalLength() {
    return originalLength;
  }

  /** Returns the offset into the original of a match that starts at this byte. */
  public int startOffset(int startByte) {
    return startByte < length ? offsets().start(startByte) : endOffset(length);
  }

  /** Returns the offset into the original of a match that ends before this byte. */
  public int endOffset(int endByte) {
    return endByte > 0 ? offsets().end(endByte - 1) : offsets().start(0);
  }

  /** Writes all but the folded text itself, in the form that {@code OffsetsFormat} describes. */
  public void writeOffsets(DataOutput out) throws IOException {
    OffsetsFormat.write(bytes, length, offsets(), out);
  }

  /**
   * Reads what {@link #writeOffsets} wrote for these bytes of folded text, and no further.
   *
   * @throws CorruptIndexException if the offsets are cut short or do not fit the text
   */
  public static FoldedText read(byte[] bytes, DataInput offsets) throws IOException {
    OffsetMap map = OffsetsFormat.read(bytes, offsets);
    return new FoldedText(bytes, bytes.length, map.originalLength(), () -> map);
  }

  private OffsetMap offsets() {
    OffsetMap map = offsets;
    if (map == null) {
      map = source.get();
      offsets = map;
    }
    return map;
  }
}
